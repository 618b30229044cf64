package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.client.Reply
import dev.turbostream.reactrouter.internal.url.SitePage

/** Finds out how the server names the data of its home page, and of pages that end in a slash. Other pages have one name. */
internal class DataUrlDiscovery(requests: LearningRequests) {
    private val call = requests.call
    private val settings = call.session.settings
    private val knowledge = requests.knowledge

    suspend fun fetch(page: SitePage, routes: List<String>): Reply {
        val stated = settings.style
        val isSettled = stated != null || page.styles.size == 1
        val reply = if (isSettled) call.data(page, stated ?: DataUrlStyle.Dot, routes) else tryEachName(page, routes)
        knowledge.learnFrom(reply)
        return reply
    }

    /** What was learned may date from before a deploy, so a name that could be another route's is proved again. */
    suspend fun styleForAction(page: SitePage): DataUrlStyle {
        val known = settings.style ?: knowledge.facts.styleOf(page)
        return when {
            settings.style != null || !mayBeAnotherPage(page, known) -> known

            page.isHome -> DataUrlStyle.Dot

            // Every server takes a folder without its slash for the same route.
            else -> DataUrlStyle.Remix
        }
    }

    private suspend fun tryEachName(page: SitePage, routes: List<String>): Reply {
        val known = knowledge.facts.styleOf(page)
        var firstMiss: Reply? = null
        for (style in listOf(known) + (page.styles - known)) {
            val reply = call.data(page, style, routes)
            val needsProof = reply.head.isFromLiveRouter && (style != known || reply.status == 404)
            when {
                reply.isJsonPage || (reply is Reply.NoData && reply.isTransientError) -> return reply

                // A host may redirect any path that it lacks. So keep that redirect as the result only if no other name gives data.
                reply is Reply.NoData || reply is Reply.HostRedirect -> firstMiss = firstMiss ?: reply

                !needsProof || !mayBeAnotherPage(page, style) -> return reply
            }
        }
        return firstMiss ?: call.data(page, DataUrlStyle.Dot, routes)
    }

    /**
     * A server that does not use `_root.data` or `_.data` takes it for a page of that name, and a `*` or `:id` route may answer.
     * With its underscore escaped it is such a page to every version, so the same routes for both mean just that.
     */
    private suspend fun mayBeAnotherPage(page: SitePage, style: DataUrlStyle): Boolean {
        val url = page.dataUrl(style, emptyList())
        val path = url.substringBefore('?')
        val name = path.substringAfterLast('/')
        if (name != "_root.data" && name != "_.data") return false

        val plain = probe(page, url)
        if (plain !is Reply.Usable || plain is Reply.HostRedirect) return true
        // A prerendered file has this name only on a site that uses it.
        if (!plain.head.isFromLiveRouter) return false
        val escaped = probe(page, path.removeSuffix(name) + "%5F" + name.drop(1) + url.removePrefix(path))
        return escaped is Reply.Usable && outlineOf(plain.result) == outlineOf(escaped.result)
    }

    private suspend fun probe(page: SitePage, url: String): Reply = call.probeData(page, url).orThrowIfInconclusive()

    /** Leaves out a redirect's query, which may repeat the URL that was asked for. */
    private fun outlineOf(result: RouterResult): Any? = when (result) {
        is Routes -> result.loaderData.keys + result.errors.keys
        is Redirect -> result.location.substringBefore('?')
        else -> null
    }
}
