package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.internal.url.SitePage

/** Chooses the requests of one call. For a site whose settings are stated, each function sends one. Otherwise it may also probe. */
internal interface SiteAccess {
    /** With [routes], only those loaders run. */
    suspend fun fetch(page: SitePage, routes: List<String>): Reply

    /** Fetches the [target] of a redirect. Null if that is not the router's page, so that the redirect itself is the result. */
    suspend fun follow(moved: Reply.Moved, target: SitePage): Reply?

    /** The reply to start again from, if the [last] one shows that the [first] request was misread. Otherwise null. */
    suspend fun restartIfMisread(first: Reply, last: Reply): Reply?

    /** Sends the action at most once. */
    suspend fun sendAction(page: SitePage, body: ActionBody): Reply
}
