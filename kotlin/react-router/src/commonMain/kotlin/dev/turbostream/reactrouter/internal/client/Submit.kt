package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.url.SitePage

/** An id that no route has, so that no loader runs. */
private const val NO_ROUTE = "turbo-stream-none"

/** One submit to [page]. The action is sent once at most. */
internal class Submit(private val call: Call, private val page: SitePage) {
    private val session = call.session

    suspend fun run(body: ActionBody): Reply.Usable {
        if (isKnownToLackDataUrls()) throw actionNotSent(session, page)
        val reply = call.action(page, DataNames(call).styleForAction(page), body)
        if (cameFromSiteWithoutDataUrls(reply)) throw reply.head.actionMisread((reply as? Reply.Miss)?.failure?.body)
        return when (reply) {
            is Reply.Stream, is Reply.Page, is Reply.NoContent, is Reply.RouterRedirect -> reply
            is Reply.HostRedirect -> if (reply.status in 307..308) throw reply.head.actionMoved(reply.result) else reply
            is Reply.Miss -> throw reply.failure
            is Reply.Broken -> throw reply.failure
        }
    }

    /** What was learned may date from before a deploy, so the site is asked again. */
    private suspend fun isKnownToLackDataUrls(): Boolean {
        if (session.hasDataUrls != false) return false
        if (!session.settings.mayProbe) return true
        val html = htmlOrNull(page)
        // An action's own page need not have HTML. Then only data, which a site without data URLs never sends, proves a change.
        if (html !is Reply.Page) session.learnFrom(DataNames(call).fetch(page, routes = listOf(NO_ROUTE)))
        return session.hasDataUrls == false
    }

    /** Such a site answers a data URL as it would a browser's form: with a page, or with a plain redirect after the action ran. */
    private suspend fun cameFromSiteWithoutDataUrls(reply: Reply): Boolean {
        if (reply.isJsonPage && reply.status in 200..299) return true
        val isSuspect = reply is Reply.HostRedirect || (reply is Reply.Miss && reply.status in 404..405) || reply.isJsonPage
        if (!isSuspect || session.hasDataUrls == true) return false
        return pagesToAsk(reply).any { htmlOrNull(it)?.isJsonPage == true }
    }

    /** An action's own page need not have HTML, but the one that it redirects to does. */
    private fun pagesToAsk(reply: Reply): List<SitePage> {
        if (reply !is Reply.HostRedirect || !session.settings.followRedirects) return listOf(page)
        return listOfNotNull(page, session.site.pageOrNull(reply.result.location))
    }

    /** A question that fails must not hide what became of the action. */
    private suspend fun htmlOrNull(asked: SitePage): Reply? = try {
        call.html(asked)
    } catch (_: RouterException) {
        null
    }
}
