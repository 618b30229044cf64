package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.http.CallCookies
import dev.turbostream.reactrouter.internal.url.SitePage
import kotlinx.coroutines.CoroutineScope

/** What a `PageBuilder` has set for one call. */
internal data class CallOptions(
    val query: List<Pair<String, String>>,
    val headers: HeaderList,
    val routes: List<String>,
    val forTransport: List<Any>,
    val fromHtml: Boolean,
    val method: String,
    /** Whether the whole body is kept, for the store. */
    val keepsBytes: Boolean = false,
    /** A load returns a redirect to this page's path, and does not follow it. */
    val stopsAt: String? = null,
    /** Called on the request's own thread with a result whose response has ended, before the caller is woken. */
    val onWholeResult: ((RouterResult) -> Unit)? = null,
)

/** Only the HTTP client knows which encodings it can read, and how it frames a request. A browser's would mislead the server. */
private val HEADERS_OF_CONNECTION = listOf("Accept-Encoding", "Content-Length", "Transfer-Encoding")

/** The requests of one load or submit, which share its headers and cookies. */
internal class Call(val session: Session, private val scope: CoroutineScope, val options: CallOptions) {
    private val exchanges = ArrayList<Exchange>()
    private val exchangeOfReply = HashMap<Head, Exchange>()

    val cookies: CallCookies = CallCookies(options.headers)

    /** The last redirect that the call followed. */
    var redirect: Redirect? = null

    /** Only the reply that [run] returns keeps its connection, however that ends. */
    suspend fun answer(run: suspend (Call) -> Reply.Usable): Answer {
        var kept: Exchange? = null
        try {
            val reply = run(this)
            kept = exchangeOfReply.getValue(reply.head)
            return Answer(reply, kept)
        } finally {
            for (exchange in exchanges) if (exchange !== kept) exchange.close()
        }
    }

    suspend fun data(page: SitePage, style: DataUrlStyle, routes: List<String>): Reply =
        send(Request(Purpose.Data, page, page.dataUrl(style, routes), style, redirect))

    /** Asks for [url] only to see which routes answer it. */
    suspend fun probeData(page: SitePage, url: String): Reply = send(Request(Purpose.Data, page, url, style = null, redirect))

    suspend fun html(page: SitePage, purpose: Purpose): Reply = send(Request(purpose, page, page.url, style = null, redirect))

    suspend fun action(page: SitePage, style: DataUrlStyle, body: ActionBody): Reply =
        send(Request(Purpose.Action, page, page.dataUrl(style, emptyList()), style, redirect), body)

    private suspend fun send(request: Request, body: ActionBody? = null): Reply {
        val exchange = Exchange(scope, session, request, RequestContent(options, headersFor(request), body))
        exchanges.add(exchange)
        val reply = exchange.awaitReply()
        exchangeOfReply[reply.head] = exchange
        cookies.receive(reply.head.headers, request.url)
        // The next request can then use this connection.
        if (!reply.staysOpen) exchange.release()
        return reply
    }

    private fun headersFor(request: Request): HeaderList {
        var headers = options.headers.with("Cookie", cookies.headerFor(request.url))
        for (name in HEADERS_OF_CONNECTION) headers = headers.with(name, null)
        val (name, value) = when {
            request.isForHtml -> "Accept" to "text/html"

            // CSRF middleware takes this for a form of the site's own. Origin would do too, but fails the router's check behind a proxy.
            request.purpose == Purpose.Action -> "Sec-Fetch-Site" to "same-origin"

            else -> return headers
        }
        return if (headers[name] == null) headers.with(name, value) else headers
    }
}
