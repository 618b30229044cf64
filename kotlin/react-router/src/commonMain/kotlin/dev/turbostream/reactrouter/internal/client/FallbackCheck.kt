package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.Site
import dev.turbostream.reactrouter.internal.SitePage
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlin.concurrent.Volatile

private const val ABSENT_PATH = "/turbo-stream/no/such/page"

/** Tells a page from the one that a static host serves for every path that it lacks. A page does not say which path it is for. */
internal class FallbackCheck(private val site: Site) {
    @Volatile private var isRuledOut = false

    suspend fun isFallback(call: Call, page: SitePage, answer: Answer): Boolean {
        if (isRuledOut || page.isHome || answer.result.httpStatus != 200) return false
        val own = contentOf(answer)?.takeIf { it.isNotEmpty() } ?: return false
        val stray = probe(call, ABSENT_PATH)
        // A fallback is the home page, or a shell with the root route alone. Anything else is the site's own catch-all route.
        if (stray == null || (stray.size > 1 && stray.keys != probe(call, "/")?.keys)) isRuledOut = true
        return !isRuledOut && stray == own
    }

    private suspend fun probe(call: Call, path: String): Map<String, JsonElement>? =
        attempt { call.html(site.page(site.origin + site.basename + path)) }.getOrNull()
            ?.use { if (it.result.httpStatus == 200) contentOf(it) else null }

    private fun contentOf(answer: Answer): Map<String, JsonElement>? = (answer.result as? Routes)?.loaderData?.mapValues { (_, data) ->
        try {
            data.node.toReadableJson { }
        } catch (_: SerializationException) {
            JsonNull
        }
    }
}
