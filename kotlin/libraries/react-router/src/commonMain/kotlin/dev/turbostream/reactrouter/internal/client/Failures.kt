package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.html.PageTraits
import dev.turbostream.reactrouter.internal.url.SitePage
import dev.turbostream.reactrouter.isRetired

// The client's error messages. Each describes the response and says what to do next. None guesses whether a proxy or the app sent it.

private const val EXCERPT_LENGTH = 200

private const val RESPONSE_DROPPED =
    "The HTTP client dropped the response to send the action again, which was stopped. The action may have run"

private fun shown(text: String): String = printable(text.trim { it.isWhitespace() || it == '\uFEFF' }, EXCERPT_LENGTH)

/** What the HTTP client's own plugins throw before any response is passed on as it is. */
internal fun noResponse(session: Session, request: Request, failure: Throwable): Throwable {
    if (failure !is TransportException) return failure
    val mayHaveRun = request.purpose == Purpose.Action && failure.wasSent
    val warning = if (mayHaveRun) ". The action may have run, so check before you send it again" else ""
    val origin = Origin(session.settings.format, request.page.url, request.url, actionMayHaveRun = mayHaveRun)
    return origin.networkFault(Kind.Network, "The request failed", failure, warning)
}

internal fun Head.brokenBody(fault: Throwable): RouterException = when (fault) {
    is TurboStreamSyntaxError -> {
        val kind = if (fault.kind == TurboStreamSyntaxError.Kind.Truncated) Kind.CutOff else Kind.BadStream
        origin.failure(kind, fault.message.orEmpty(), cause = fault)
    }

    is TransportException if fault.cause is BlockedResend -> origin.failure(Kind.Http, RESPONSE_DROPPED, cause = fault.cause)

    is TransportException -> {
        val warning = if (actionMayHaveRun) ". The action may have run" else ""
        origin.networkFault(Kind.CutOff, "The response was cut off", fault, warning)
    }

    // Its message may well quote a header.
    else -> origin.failure(Kind.Http, "The HTTP client threw ${fault::class.simpleName} on the response", cause = fault)
}

private fun Origin.networkFault(kind: Kind, what: String, fault: TransportException, warning: String): RouterException {
    val reason = shown(fault.message ?: (fault.cause ?: fault)::class.simpleName.orEmpty())
    return failure(kind, "$what: $reason$warning", cause = fault.cause ?: fault, isTimeout = fault.isTimeout)
}

internal fun Head.errorStatus(body: Body): RouterException {
    val text = body.text()
    val fault = body.fault
    val thrown = if (fault is TransportException || fault is TurboStreamSyntaxError) null else fault
    val detail = when {
        thrown != null -> "The HTTP client threw ${thrown::class.simpleName} on it"
        body.isPage -> describePage(text, body.traits)
        text.isEmpty() -> "It has no body"
        else -> "Its body begins: ${shown(text)}"
    }
    if (isRetired(status, headers)) return origin.failure(Kind.Http, "The site has retired this version of the app. Update the app")
    val advice = if (body.traits.hasServerComponents) NO_DATA_WITH_SERVER_COMPONENTS else adviceForStatus()
    val problem = "The answer has status $status and is not the router's stream. $detail. $advice"
    return origin.failure(Kind.Http, problem, cause = thrown, body = text)
}

private fun Head.adviceForStatus(): String = when (status) {
    401, 407 -> "Check the request's credentials"
    403 -> "It may come from a filter in front of the site, so check the request's User-Agent as well as its credentials"
    404, 405, 410 -> "Check the page's URL and the site's basename"
    408, 429, in 500..599 -> if (actionMayHaveRun) "The action may have run" else "Try again later"
    else -> "Open the URL in a browser to see more"
}

internal fun Head.otherPage(body: Body): RouterException {
    if (isForeignError) return errorStatus(body)
    val text = body.text()
    val page = describePage(text, body.traits)
    val problem = when {
        body.traits.hasServerComponents -> NO_DATA_WITH_SERVER_COMPONENTS
        request.isForHtml -> body.fault?.message.orEmpty() + ". $page"
        request.purpose == Purpose.Action -> "The answer is an HTML page, not an action's data. $page. Open the URL in a browser to see it"
        body.traits.isSpaShell -> "The answer is an HTML page, not data. $page. ${whereToFindData(body.traits)}"
        else -> "The answer is an HTML page, not data. $page. If the site has no .data URLs, load it from its HTML"
    }
    return origin.failure(Kind.NotRouter, problem, cause = body.fault, body = text)
}

private val TITLE = Regex("<title[^<>]{0,200}>([^<]{1,1000})", RegexOption.IGNORE_CASE)
private const val SPA_SHELL = "It says that it is the shell of a single-page app"
private const val NO_DATA_WITH_SERVER_COMPONENTS =
    "The site is built with React Server Components, so it has no .data URLs, and its pages hold React Flight, which is another format"

private fun whereToFindData(shell: PageTraits): String = when (shell.apiOrigin) {
    null -> "Such an app fetches its data in the browser, so look there for the URLs that it calls"
    else -> "It says that its data is at ${shown(shell.apiOrigin)}. If you trust that origin, make it the client's base URL"
}

private fun Head.describePage(html: String, traits: PageTraits): String {
    val title = TITLE.find(html)?.groupValues?.get(1)
    val basename = traits.basename.orEmpty().trimEnd('/')
    val sentences = listOfNotNull(
        if (title == null) "The page has no title" else "The page's title is \"${shown(title)}\"",
        if (traits.isSpaShell) SPA_SHELL else null,
        if (request.page.address.path.startsWith(basename)) null else "It says that the site's basename is ${shown(basename)}",
    )
    return sentences.joinToString(". ")
}

internal fun Head.fallbackPage(traits: PageTraits): RouterException {
    val evidence = when {
        traits.isSpaShell -> "$SPA_SHELL. ${whereToFindData(traits)}"
        else -> "It gives the same for a path that no site has. Check the URL"
    }
    return origin.failure(Kind.NotRouter, "The host answered with its fallback page, not with this one. $evidence")
}

internal fun Head.otherFormat(body: Body): RouterException {
    val text = body.text()
    val isRemixJsonUrl = request.page.address.query.split('&').any { it.startsWith("_data=") }
    val (kind, problem) = when {
        text.isEmpty() -> Kind.EmptyBody to "The response has an empty body, where the router always sends a stream. Check the page's URL"

        isRemixJsonUrl -> Kind.NotRouter to "The answer is no stream, as Remix answers a URL with ?_data= in plain JSON. Leave that out"

        isJson(text) && !isFromLiveRouter ->
            Kind.NotRouter to "The answer is plain JSON, not a stream: ${shown(text)}. Read it from the exception's body. " +
                "If the site is yours, check whether a route's middleware returns a response of its own"

        else -> Kind.NotRouter to "The answer is not the router's stream. ${body.fault?.message}"
    }
    return origin.failure(kind, problem, cause = body.fault, body = text)
}

private fun isJson(text: String): Boolean = text.trimStart().startsWith('{')

internal fun Head.informationalResponse(): RouterException = origin.failure(
    Kind.Http,
    "The HTTP client took the interim status $status for the response, as Ktor's CIO engine does. Use another engine",
)

internal fun Head.hiddenRedirect(): RouterException = origin.failure(
    Kind.NotRouter,
    "The answer is an HTTP redirect, and a browser hides where that leads. Ask for the page that it leads to, or let a loader redirect",
)

internal fun Head.redirectLoop(pages: List<String>): RouterException {
    val loop = pages.joinToString(" -> ", limit = 5) { printable(it, 100) }
    return origin.failure(Kind.TooManyRedirects, "The redirects form a loop: $loop. Open the first page in a browser to compare")
}

internal fun Head.tooManyRedirects(limit: Int, setsCookies: Boolean): RouterException {
    val advice = if (setsCookies) "The site set cookies on the way, so check that the HTTP client keeps them" else "Check the page's URL"
    return origin.failure(Kind.TooManyRedirects, "Gave up after $limit redirects. $advice")
}

private const val NO_DATA_URLS =
    "The site has no .data URLs, as with Remix without single fetch or React Router's data mode, so it takes an action " +
        "only as a browser's form. Post the form to the page's own URL, and read the answer with ReactRouter.parse"

internal fun actionNotSent(session: Session, page: SitePage): RouterException =
    Origin(session.settings.format, page.url, page.url).failure(Kind.NotRouter, "The action was not sent. $NO_DATA_URLS")

internal fun Head.actionSentWithoutDataUrls(site: PageTraits, body: String?): RouterException {
    val warning = if (status in 404..405) "" else "The action may have run, with \".data\" as part of a parameter. "
    return origin.failure(
        Kind.NotRouter,
        warning + if (site.hasServerComponents) NO_DATA_WITH_SERVER_COMPONENTS else NO_DATA_URLS,
        body = body,
    )
}

internal fun Head.actionMoved(redirect: Redirect): RouterException {
    val problem = "The action did not run: the host asks for it to be sent to ${printable(redirect.location, 200)}. Submit to that page"
    return origin.failure(Kind.Redirect, problem, redirect)
}
