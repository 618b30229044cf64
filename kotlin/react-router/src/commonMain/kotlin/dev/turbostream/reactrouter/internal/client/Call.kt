package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.internal.SitePage
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.plus

/** Only the HTTP client knows which encodings it can read, and how it frames a request. A browser's would mislead the server. */
private val HEADERS_OF_CONNECTION = listOf("Accept-Encoding", "Content-Length", "Transfer-Encoding")

/** The requests of one load or submit, which share its headers and cookies. */
internal class Call(val session: Session, private val scope: CoroutineScope, val options: CallOptions) {
    private val headers = HEADERS_OF_CONNECTION.fold(options.headers) { all, name -> all.with(name, null) }
    private var cookies = options.headers.getAll("Cookie").joinToString("; ")
    private val answers = ArrayList<Answer>()

    suspend fun data(page: SitePage, url: String): Answer = exchange(page, url, Purpose.Data, headers, null)

    suspend fun html(page: SitePage): Answer =
        exchange(page, page.url, Purpose.Html, headers.with("Accept", headers["Accept"] ?: "text/html"), null)

    suspend fun action(page: SitePage, url: String, body: ActionBody): Answer = exchange(page, url, Purpose.Action, headers, body)

    fun closeAllBut(kept: Answer?) {
        for (answer in answers) if (answer !== kept) answer.close()
    }

    private suspend fun exchange(page: SitePage, url: String, purpose: Purpose, headers: HeaderList, body: ActionBody?): Answer {
        val connection = Connection(scope + session.context, session.transport, session.idleTimeout) { onProgress ->
            val method = if (body == null) "GET" else options.method
            TransportRequest(method, url, headers.with("Cookie", cookies.ifEmpty { null }), body, options.forTransport, onProgress)
        }
        val exchange = Exchange(session, page, url, purpose, connection)
        try {
            return exchange.open(scope + session.context).also(answers::add)
        } finally {
            cookies = replaceCookies(cookies, exchange.headers.getAll("Set-Cookie"))
        }
    }
}
