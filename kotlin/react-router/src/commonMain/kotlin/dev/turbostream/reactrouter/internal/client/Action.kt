package dev.turbostream.reactrouter.internal.client

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.SitePage

private const val NO_DATA_URLS =
    "The site has no .data URLs, as Remix without single fetch and React Router's data mode have none, so it takes an action " +
        "only as a browser's form. Post the form to the page's own URL, and read the answer with ReactRouter.parse"

/** Sends an action, once. */
internal suspend fun Call.callAction(page: SitePage, body: ActionBody): Answer {
    // The site may have changed since that was learned.
    if (session.servesOnlyPages && servesOnlyPages(page)) {
        throw Origin(session.format, page.url, page.url).failure(RouterException.Kind.NotRouter, "The action was not sent. $NO_DATA_URLS")
    }
    val url = session.guesser.actionUrl(this, page)
    val answer = unlessOutsideRouter { action(page, url, body) }.getOrElse { failure ->
        val status = (failure as RouterException).status
        if (!session.servesOnlyPages && !(status in 404..405 && servesOnlyPages(page))) throw failure
        val warning = if (status in 404..405) "" else ". A route may have taken \".data\" for part of a parameter, and run its action"
        val origin = Origin(session.format, page.url, url, status, failure.headers)
        throw origin.failure(RouterException.Kind.NotRouter, NO_DATA_URLS + warning, body = failure.body)
    }
    val result = answer.result
    if (result is Redirect && result.isFromHost && result.status in 307..308) {
        val problem = "The action did not run: the host asks for it to be sent to ${printable(result.location, 200)}. Submit to that page"
        throw result.origin.failure(RouterException.Kind.Redirect, problem, result)
    }
    return answer
}

private suspend fun Call.servesOnlyPages(page: SitePage): Boolean {
    try {
        html(page).close()
    } catch (_: RouterException) {
        // The page then says nothing new.
    }
    return session.servesOnlyPages
}
