package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.SitePage

private const val MAX_REDIRECTS = 20

/** One load, from the page that was asked for through its redirects. */
internal class Navigation(private val call: Call) {
    private class Visit(val page: SitePage, val answer: Answer)

    private val session = call.session
    private val site = session.site

    suspend fun open(page: SitePage): Answer {
        val usesDataUrl = !call.options.fromHtml && !session.servesOnlyPages
        val first = fetch(page, call.options.routes)
        val answer = followAll(Visit(page, first))
        // Such a site took the data URL for a page whose last segment ends in .data, so that page's redirect was not this one's.
        val wasMisread = usesDataUrl && first.isHostsRedirect && session.servesOnlyPages
        return if (wasMisread) followAll(Visit(page, html(page))) else answer
    }

    private suspend fun followAll(first: Visit): Answer {
        var visit = first
        var redirects = 0
        while (true) {
            val redirect = visit.answer.result as? Redirect ?: return visit.answer
            val target = site.pageOrNull(redirect.location) ?: return visit.answer
            visit.answer.close()
            if (++redirects > MAX_REDIRECTS) {
                val problem = "Gave up after $MAX_REDIRECTS redirects. If the site sets a cookie on the way, keep its cookies"
                throw redirect.origin.failure(Kind.TooManyRedirects, problem)
            }
            visit = follow(visit, target) ?: return Answer(redirect)
        }
    }

    /** Null when the redirect leads out of the router, as to a gateway's sign-in page, so that the redirect itself is the answer. */
    private suspend fun follow(from: Visit, target: SitePage): Visit? {
        val outcome = unlessOutsideRouter {
            if (from.answer.leadsToDocument) document(target) ?: return null else fetch(target, emptyList())
        }
        if (from.answer.lacksBasename && site.basename.isEmpty() && (outcome.isFailure || outcome.getOrThrow().result.httpStatus == 404)) {
            // The site may have a basename that the caller did not give. The HTML page's own redirect includes it.
            val whole = unlessOutsideRouter { call.html(from.page) }.getOrNull()?.use { it.result as? Redirect }
            val page = whole?.let { site.pageOrNull(it.location) }
            if (page != null && page.url != target.url) return Visit(page, fetch(page, emptyList()))
        }
        return if (outcome.isFailure && !from.answer.isFromLiveRouter) null else Visit(target, outcome.getOrThrow())
    }

    /** Asks for the page itself, as a browser would: its data URL could reach the router though the page is the host's. */
    private suspend fun document(page: SitePage): Answer? {
        val html = unlessOutsideRouter { html(page) }
        val answer = html.getOrElse { failure ->
            val status = (failure as RouterException).status
            if (call.options.fromHtml || isPassing(status)) return null
            unlessOutsideRouter { session.guesser.fetch(call, page, emptyList()) }.getOrNull()
                ?.takeUnless { it.isHostsRedirect || (it.isFromLiveRouter && status != 404) }
        }
        val matchesNoRoute = answer?.result?.httpStatus == 404 && (answer.result as? Routes)?.loaderData.isNullOrEmpty()
        return answer.takeUnless { matchesNoRoute }
    }

    private suspend fun fetch(page: SitePage, routes: List<String>): Answer {
        if (call.options.fromHtml || session.servesOnlyPages) return html(page)
        return unlessOutsideRouter { session.guesser.fetch(call, page, routes) }.getOrElse { failure ->
            val status = (failure as RouterException).status
            if (status != 404 && !session.servesOnlyPages) throw failure
            val answer = attempt { call.html(page) }.getOrNull() ?: throw failure
            refuseFallback(page, answer)
        }
    }

    private suspend fun html(page: SitePage): Answer {
        val answer = call.html(page)
        val looksLikeFile = answer.result.headers.let { it["ETag"] != null || it["Last-Modified"] != null }
        return if (looksLikeFile) refuseFallback(page, answer) else answer
    }

    private suspend fun refuseFallback(page: SitePage, answer: Answer): Answer {
        if (!session.fallback.isFallback(call, page, answer)) return answer
        val problem = "The host answered with its fallback page, which it serves for every path that it lacks, not with this one"
        throw answer.result.origin.failure(Kind.NotRouter, problem)
    }
}
