package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.internal.url.SitePage
import dev.turbostream.reactrouter.internal.url.isSamePage

/** One load, from the page that was asked for through its redirects. */
internal class Load(private val call: Call, private val access: SiteAccess) {
    private val session = call.session

    suspend fun run(page: SitePage, routes: List<String>): Reply.Usable {
        val first = access.fetch(page, routes)
        val last = resolve(first, RedirectTrail(call.cookies))
        return resolve(access.restartIfMisread(first, last) ?: return last, RedirectTrail(call.cookies))
    }

    private tailrec suspend fun resolve(reply: Reply, trail: RedirectTrail): Reply.Usable = when (reply) {
        is Reply.Stream, is Reply.Page, is Reply.NoContent -> reply
        is Reply.Moved -> resolve(follow(reply, trail) ?: return reply, trail)
        is Reply.NoData -> throw reply.failure
        is Reply.Broken -> throw reply.failure
    }

    /** Null when the redirect itself is the result: it is not to be followed, or it leads out of the site or the router. */
    private suspend fun follow(moved: Reply.Moved, trail: RedirectTrail): Reply? {
        val target = session.site.pageOrNull(moved.result.location)
        if (target == null || !session.settings.followRedirects || isSamePage(target.url, call.options.stopsAt)) return null
        trail.add(moved)
        call.redirect = moved.result
        return access.follow(moved, target)
    }
}
