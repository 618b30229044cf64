package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.Page
import io.ktor.http.Headers
import kotlinx.coroutines.CoroutineScope
import kotlin.concurrent.Volatile

/** Finds out how the server names the data of its home page, and of pages that end in a slash, and remembers both. */
internal class DataUrlGuesser(private val transport: Transport, private val chosen: DataUrlStyle?) {
    @Volatile private var homeStyle = DataUrlStyle.Dot

    @Volatile private var folderStyle = DataUrlStyle.Dot

    fun styleFor(page: Page): DataUrlStyle = chosen ?: if (page.isHome) homeStyle else folderStyle

    suspend fun fetch(scope: CoroutineScope, page: Page, routes: List<String>, headers: Headers): Answer {
        val known = styleFor(page)
        if (chosen != null || page.styles.size == 1) return transport.data(scope, page, page.dataUrl(known, routes), headers)

        var firstOutcome: Result<Answer>? = null
        for (style in listOf(known) + (page.styles - known)) {
            val outcome = unlessOutsideRouter { transport.data(scope, page, page.dataUrl(style, routes), headers) }
            firstOutcome = firstOutcome ?: outcome
            val answer = outcome.getOrNull() ?: continue
            // A host may well redirect a path that it does not have. That is the answer only if no other name does better.
            val isHostsRedirect = answer.result is Redirect && answer.result.httpStatus in 300..399
            if (!isHostsRedirect && (style == known || !isTakenForAPage(scope, page, style, answer, headers))) {
                if (page.isHome) homeStyle = style else folderStyle = style
                return answer
            }
            answer.close()
        }
        return checkNotNull(firstOutcome).getOrThrow()
    }

    /**
     * To React Router 8, `/_root.data` is a page named `_root`, and a `*` route may answer it with 200. With its underscore
     * escaped it is such a page to every version, so the same routes for both mean that it is not the home page.
     */
    private suspend fun isTakenForAPage(scope: CoroutineScope, page: Page, style: DataUrlStyle, answer: Answer, headers: Headers): Boolean {
        val url = page.dataUrl(style, emptyList())
        if (!answer.isFromLiveRouter || !url.substringBefore('?').endsWith("/_root.data")) return false
        val (plain, escaped) = listOf(url, url.replaceFirst("/_root.data", "/%5Froot.data")).map { probe ->
            unlessOutsideRouter { transport.data(scope, page, probe, headers) }.getOrNull()?.use {
                val routeIds = (it.result as? Routes)?.run { loaderData.keys + errors.keys }
                listOf(it.result.httpStatus, routeIds, (it.result as? Redirect)?.location)
            }
        }
        return plain == escaped
    }
}
