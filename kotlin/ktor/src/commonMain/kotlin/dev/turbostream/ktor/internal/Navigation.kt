package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.internal.Page
import dev.turbostream.reactrouter.internal.Site
import io.ktor.http.Headers
import kotlinx.coroutines.CoroutineScope

private const val MAX_REDIRECTS = 20

/** One load, from the page that was asked for through its redirects. */
internal class Navigation(
    private val scope: CoroutineScope,
    private val site: Site,
    private val transport: Transport,
    private val guesser: DataUrlGuesser,
    private val headers: Headers,
    private val fromHtml: Boolean,
) {
    private class Visit(val page: Page, val answer: Answer)

    suspend fun open(first: Page, routes: List<String>): Answer {
        var visit = Visit(first, fetch(first, routes))
        var redirects = 0
        while (true) {
            val redirect = visit.answer.result as? Redirect ?: return visit.answer
            val target = site.pageOrNull(redirect.location) ?: return visit.answer
            visit.answer.close()
            if (++redirects > MAX_REDIRECTS) {
                val problem = "Gave up after $MAX_REDIRECTS redirects. If the site sets a cookie on the way, install HttpCookies"
                throw transport.origin(visit.page, visit.page.url, redirect.httpStatus).failure(Kind.TooManyRedirects, problem)
            }
            visit = follow(visit, redirect, target) ?: return Answer(redirect, isFromLiveRouter = false)
        }
    }

    /** Null when the redirect leads out of the router, as to a proxy's login page, so that the redirect itself is the answer. */
    private suspend fun follow(from: Visit, redirect: Redirect, target: Page): Visit? {
        val outcome = unlessOutsideRouter { fetch(target, emptyList()) }
        if (from.answer.lacksBasename && site.basename.isEmpty() && (outcome.isFailure || outcome.getOrThrow().result.httpStatus == 404)) {
            // The site may have a basename that the caller did not give. The HTML page's own redirect includes it.
            val whole = unlessOutsideRouter { transport.page(scope, from.page, headers) }.getOrNull()?.use { it.result as? Redirect }
            val page = whole?.let { site.pageOrNull(it.location) }
            if (page != null && page.url != target.url) {
                outcome.getOrNull()?.close()
                return Visit(page, fetch(page, emptyList()))
            }
        }
        val mayLeaveRouter = !from.answer.isFromLiveRouter || redirect.reload
        return if (outcome.isFailure && mayLeaveRouter) null else Visit(target, outcome.getOrThrow())
    }

    private suspend fun fetch(page: Page, routes: List<String>): Answer {
        if (fromHtml) return transport.page(scope, page, headers)
        return unlessOutsideRouter { guesser.fetch(scope, page, routes, headers) }.getOrElse { failure ->
            // Only after a true 404: a host that answers every path with one fallback page would give that page's data.
            if ((failure as RouterException).status != 404) throw failure
            unlessOutsideRouter { transport.page(scope, page, headers) }.getOrNull() ?: throw failure
        }
    }
}

/** Catches the failures that mean that something other than the router answered. */
internal inline fun unlessOutsideRouter(fetch: () -> Answer): Result<Answer> = try {
    Result.success(fetch())
} catch (failure: RouterException) {
    if (failure.kind != Kind.Http && failure.kind != Kind.NotRouter && failure.kind != Kind.EmptyBody) throw failure
    Result.failure(failure)
}
