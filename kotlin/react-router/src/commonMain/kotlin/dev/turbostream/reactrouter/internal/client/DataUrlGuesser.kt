package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.SitePage
import kotlin.concurrent.Volatile

/** Finds out how the server names the data of its home page, and of pages that end in a slash, and remembers both. */
internal class DataUrlGuesser(private val chosen: DataUrlStyle?) {
    @Volatile private var homeStyle = DataUrlStyle.Dot

    @Volatile private var folderStyle = DataUrlStyle.Dot

    suspend fun fetch(call: Call, page: SitePage, routes: List<String>): Answer {
        val known = chosen ?: if (page.isHome) homeStyle else folderStyle
        if (chosen != null || page.styles.size == 1) return call.data(page, page.dataUrl(known, routes))

        var firstOutcome: Result<Answer>? = null
        for (style in listOf(known) + (page.styles - known)) {
            val outcome = attempt { call.data(page, page.dataUrl(style, routes)) }
            val answer = outcome.getOrNull()
            // A host may well redirect a path that it does not have. That is the answer only if no other name does better.
            if (answer == null || answer.isHostsRedirect) {
                firstOutcome = firstOutcome ?: outcome
                if (call.session.servesOnlyPages) break
                continue
            }
            val status = answer.result.httpStatus
            val needsProof = answer.isFromLiveRouter && (style != known || status == 404)
            if (needsProof && mayBeAnotherPage(call, page, style)) continue
            if (status != 404 && !isPassing(status)) if (page.isHome) homeStyle = style else folderStyle = style
            return answer
        }
        return firstOutcome?.getOrThrow() ?: call.data(page, page.dataUrl(DataUrlStyle.Dot, routes))
    }

    /** What was learned may date from before a deploy, so a name that could be another route's is proved again. */
    suspend fun actionUrl(call: Call, page: SitePage): String {
        val style = chosen ?: when {
            page.isHome -> homeStyle.takeUnless { mayBeAnotherPage(call, page, it) } ?: DataUrlStyle.Dot

            // Every server takes a folder without its slash for the same route.
            else -> folderStyle.takeUnless { mayBeAnotherPage(call, page, it) } ?: DataUrlStyle.Remix
        }
        return page.dataUrl(style, emptyList())
    }

    /**
     * A server that does not use `_root.data` or `_.data` takes it for a page of that name, and a `*` or `:id` route may answer.
     * With its underscore escaped it is such a page to every version, so the same routes for both mean just that.
     */
    private suspend fun mayBeAnotherPage(call: Call, page: SitePage, style: DataUrlStyle): Boolean {
        val url = page.dataUrl(style, emptyList())
        val path = url.substringBefore('?')
        val name = path.substringAfterLast('/')
        if (name != "_root.data" && name != "_.data") return false
        val escapedUrl = "${path.removeSuffix(name)}%5F${name.drop(1)}${url.removePrefix(path)}"
        val (plain, escaped) = listOf(url, escapedUrl).map { probe -> attempt { call.data(page, probe) }.getOrNull()?.also { it.close() } }
        if (plain == null) return true
        // A prerendered file has this name only on a site that uses it.
        if (!plain.isFromLiveRouter && !plain.isHostsRedirect) return false
        return plain.isHostsRedirect || outline(plain.result) == escaped?.let { outline(it.result) }
    }

    /** Leaves out a redirect's query, which may repeat the URL that was asked for. */
    private fun outline(result: RouterResult): List<Any?> =
        listOf((result as? Routes)?.run { loaderData.keys + errors.keys }, (result as? Redirect)?.location?.substringBefore('?'))
}
