package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.client.Purpose
import dev.turbostream.reactrouter.internal.client.Reply
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement

private const val ABSENT_PATH = "/turbo-stream/no/such/page"

/** The last segments of the ids that the file conventions and the templates give to a home page. */
private val HOME_ROUTE_NAMES = listOf("root", "_index", "index", "home")

/** Tells a page from the one that a static host serves for every path that it lacks. A page does not say which path it is for. */
internal class FallbackCheck(private val requests: LearningRequests) {
    private val site = requests.call.session.site

    /** With [lacksData], the host has just refused the page's data URL. */
    suspend fun isFallback(page: Reply.Page, lacksData: Boolean): Boolean = when {
        page.request.page.isHome || page.status != 200 -> false
        page.traits.isSpaShell -> true
        !requests.mayProbe || !requests.knowledge.facts.mayServeFallback -> false
        else -> (lacksData || looksLikeFile(page) || looksLikeHome(page)) && isServedForAbsentPath(page)
    }

    private fun looksLikeFile(page: Reply.Page): Boolean =
        page.traits.isStatic || page.head.headers["ETag"] != null || page.head.headers["Last-Modified"] != null

    private fun looksLikeHome(page: Reply.Page): Boolean = routesOf(page).keys.all { it.substringAfterLast('/') in HOME_ROUTE_NAMES }

    private suspend fun isServedForAbsentPath(page: Reply.Page): Boolean {
        val routes = routesOf(page)
        if (routes.isEmpty()) return false
        val stray = routesOf(probe(ABSENT_PATH, Purpose.AbsentPage))
        if (stray.keys != routes.keys || routes.any { (id, data) -> differs(data, stray.getValue(id)) }) return false
        // A fallback is a shell with the root route alone, or the home page. Anything else is the site's own catch-all route.
        return stray.size == 1 || stray.keys == routesOf(probe("/", Purpose.Html)).keys
    }

    private suspend fun probe(path: String, purpose: Purpose): Reply =
        requests.html(site.page(site.origin + site.basename + path), purpose).orThrowIfInconclusive()

    private fun routesOf(reply: Reply): Map<String, RouteData> =
        if (reply is Reply.Page && reply.status == 200) (reply.result as? Routes)?.loaderData.orEmpty() else emptyMap()

    /** Data with a pending promise or a cycle cannot be compared, and so shows no difference. */
    private fun differs(first: RouteData, second: RouteData): Boolean = try {
        first.node.decode(JsonElement.serializer()) != second.node.decode(JsonElement.serializer())
    } catch (_: SerializationException) {
        false
    }
}
