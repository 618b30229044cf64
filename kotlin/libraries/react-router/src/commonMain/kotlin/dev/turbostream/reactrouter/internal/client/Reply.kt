package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.html.PageTraits
import dev.turbostream.reactrouter.internal.url.SitePage

internal enum class Purpose {
    Data,
    Html,
    Action,

    /** The HTML of a path that no site has, to see what the host answers for those. */
    AbsentPage,
}

/** [style] named a data URL, and [redirect] is the last one that the load followed. */
internal class Request(val purpose: Purpose, val page: SitePage, val url: String, val style: DataUrlStyle?, val redirect: Redirect?) {
    val isForHtml: Boolean get() = purpose == Purpose.Html || purpose == Purpose.AbsentPage
}

internal const val ROUTER_HEADER = "X-Remix-Response"

/** The status and headers that answered a [request]. */
internal class Head(val request: Request, val status: Int, val headers: HeaderList, format: TurboStream) {
    val origin: Origin = Origin(format, request.page.url, request.url, status, headers, request.redirect, actionMayHaveRun)

    /** A proxy or a gateway uses these statuses only for a request that it has not passed on to the router. */
    val actionMayHaveRun: Boolean
        get() {
            val wasRefused = status in 307..308 || (status in 400..499 && status != 408)
            return request.purpose == Purpose.Action && (isFromLiveRouter || !wasRefused)
        }

    /** False for a static file, for an HTML page, and for whatever stands in front of the router. */
    val isFromLiveRouter: Boolean get() = headers[ROUTER_HEADER] != null

    val isForeignError: Boolean get() = status >= 300 && !isFromLiveRouter

    val hasNoContent: Boolean get() = status == 204 || status == 205 || status == 304

    val isHttpRedirect: Boolean get() = status in 300..399 && !hasNoContent && headers["Location"] != null

    /** A browser does not show a redirect's status or target. */
    val isHiddenRedirect: Boolean get() = status == 0

    /** An engine should wait for the response that follows such a one. */
    val isInformational: Boolean get() = status in 100..199

    val needsNoBody: Boolean get() = isInformational || hasNoContent || isHttpRedirect || isHiddenRedirect
}

/** What came back for one request. The manual's table says what a load and a submit do with each. */
internal sealed class Reply(val head: Head) {
    val request: Request get() = head.request
    val status: Int get() = head.status

    /** Whether the status is about credentials, a rate limit or an outage, and so says nothing about whether the URL is right. */
    val isTransientError: Boolean get() = status in listOf(401, 407, 408, 429) || status in 500..599

    /** Whether promises may follow, so that the connection is needed after the reply. */
    val staysOpen: Boolean get() = this is Stream || this is Page

    /** A reply that can be a call's result. */
    sealed class Usable(head: Head, open val result: RouterResult) : Reply(head)

    /** A stream with the data or the errors of routes, or of an action. */
    class Stream(head: Head, result: RouterResult) : Usable(head, result)

    /** The HTML page that was asked for, with the router's data in it. */
    class Page(head: Head, result: RouterResult, val traits: PageTraits) : Usable(head, result)

    /** A 204, 205 or 304. */
    class NoContent(head: Head, result: RouterResult) : Usable(head, result)

    /** With [leadsToDocument], a browser would load the target as a new document, which need not be the router's. */
    sealed class Moved(head: Head, override val result: Redirect, val leadsToDocument: Boolean) : Usable(head, result)

    /** With [lacksBasename], the router gave its target as a path below the basename. */
    class RouterRedirect(head: Head, result: Redirect, val lacksBasename: Boolean) : Moved(head, result, leadsToDocument = result.reload)

    /** A plain HTTP redirect. */
    class HostRedirect(head: Head, result: Redirect, leadsToDocument: Boolean) : Moved(head, result, leadsToDocument)

    /** A reply without the router's data. Discovery may try another URL. */
    sealed class NoData(head: Head, val failure: RouterException) : Reply(head)

    /** An HTML page that has no data, or that came in place of a stream. */
    class OtherPage(head: Head, failure: RouterException, val traits: PageTraits) : NoData(head, failure)

    /** A [Page] that turned out to be the one that the host serves for every path. */
    class Fallback(head: Head, failure: RouterException) : NoData(head, failure)

    /** Not from the router: an error status, another format, or an empty body. */
    class NotRouter(head: Head, failure: RouterException) : NoData(head, failure)

    /** The router's answer, but damaged, cut off, past a limit, or rejected by a plugin of the HTTP client. */
    class Broken(head: Head, val failure: RouterException) : Reply(head)
}

/** What the reply says of its site, if it is an HTML page. */
internal val Reply.traits: PageTraits
    get() = when (this) {
        is Reply.Page -> traits
        is Reply.OtherPage -> traits
        else -> PageTraits()
    }
