package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.internal.url.SitePage

/** One submit. A redirect is its result, and is not followed. */
internal class Submit(private val access: SiteAccess) {
    suspend fun run(page: SitePage, body: ActionBody): Reply.Usable = when (val reply = access.sendAction(page, body)) {
        is Reply.Stream, is Reply.Page, is Reply.NoContent, is Reply.RouterRedirect -> reply
        is Reply.HostRedirect -> if (reply.status in 307..308) throw reply.head.actionMoved(reply.result) else reply
        is Reply.NoData -> throw reply.failure
        is Reply.Broken -> throw reply.failure
    }
}
