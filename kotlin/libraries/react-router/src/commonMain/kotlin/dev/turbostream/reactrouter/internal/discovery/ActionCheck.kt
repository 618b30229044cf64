package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.client.Reply
import dev.turbostream.reactrouter.internal.client.actionNotSent
import dev.turbostream.reactrouter.internal.client.actionSentWithoutDataUrls
import dev.turbostream.reactrouter.internal.client.traits
import dev.turbostream.reactrouter.internal.url.SitePage

/** An id that no route has, so that no loader runs. */
private const val NO_ROUTE = "turbo-stream-none"

/** A site without data URLs reads `/posts/1.data` as a page's path. This avoids submitting to such a site, or reports that it was done. */
internal class ActionCheck(private val requests: LearningRequests, private val page: SitePage) {
    private val session = requests.call.session

    suspend fun send(body: ActionBody): Reply {
        if (isKnownToLackDataUrls()) throw actionNotSent(session, page)
        val reply = requests.action(page, DataUrlDiscovery(requests).styleForAction(page), body)
        val evidence = pageOfSiteWithoutDataUrls(reply) ?: return reply
        throw reply.head.actionSentWithoutDataUrls(evidence.traits, (reply as? Reply.NoData)?.failure?.body)
    }

    /** What was learned may date from before a deploy, so the site is asked again. */
    private suspend fun isKnownToLackDataUrls(): Boolean {
        if (requests.hasDataUrls != false) return false
        if (!requests.mayProbe) return true
        val html = htmlOrNull(page)
        // An action's own page need not have HTML. Then only data, which a site without data URLs never sends, proves a change.
        if (html !is Reply.Page) DataUrlDiscovery(requests).fetch(page, routes = listOf(NO_ROUTE))
        return requests.hasDataUrls == false
    }

    /** Such a site answers a data URL as it would a browser's form: with a page, or with a plain redirect after the action ran. */
    private suspend fun pageOfSiteWithoutDataUrls(reply: Reply): Reply? {
        if (reply.traits.hasServerComponents || (reply.isJsonPage && reply.status in 200..299)) return reply
        val wasNotFound = reply is Reply.NoData && reply.status in 404..405
        val isSuspect = reply is Reply.HostRedirect || wasNotFound || reply.isJsonPage
        if (!isSuspect || requests.hasDataUrls == true) return null
        return pagesToAsk(reply).firstNotNullOfOrNull { asked ->
            htmlOrNull(asked)?.takeIf { it.isJsonPage || it.traits.hasServerComponents }
        }
    }

    /** An action's own page need not have HTML, but the one that it redirects to does. */
    private fun pagesToAsk(reply: Reply): List<SitePage> {
        if (reply !is Reply.HostRedirect || !session.settings.followRedirects) return listOf(page)
        return listOfNotNull(page, session.site.pageOrNull(reply.result.location))
    }

    /** Ignores a failed probe, so that the caller still sees the action's result. */
    private suspend fun htmlOrNull(asked: SitePage): Reply? = try {
        requests.html(asked)
    } catch (_: RouterException) {
        null
    }
}
