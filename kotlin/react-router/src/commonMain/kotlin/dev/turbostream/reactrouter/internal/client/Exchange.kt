package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.newReader
import dev.turbostream.internal.reader.scanIn
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.internal.Asked
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.SitePage
import dev.turbostream.reactrouter.internal.emptyResult
import dev.turbostream.reactrouter.internal.openEnvelope
import dev.turbostream.reactrouter.internal.page.StreamOrPage
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.flow

internal enum class Purpose { Data, Html, Action }

/** Turns the response to one request into an answer, or into a failure that says who answered instead. */
internal class Exchange(
    private val session: Session,
    private val page: SitePage,
    private val url: String,
    private val purpose: Purpose,
    private val connection: Connection,
) {
    private val asked = if (purpose == Purpose.Action) Asked.Action else Asked.Page
    private val body = ResponseBody(connection)
    private var status: Int? = null

    var headers: HeaderList = HeaderList()
        private set

    private val origin: Origin get() = Origin(session.format, page.url, url, status, headers)
    private val isOthersError: Boolean get() = (status ?: 0) >= 300 && headers[ROUTER_HEADER] == null

    /** Returns when the root has arrived. The rest is read in [scope], until the answer is closed. */
    suspend fun open(scope: CoroutineScope): Answer {
        var isStreaming = false
        try {
            val response = connection.awaitResponse()
            status = response.status
            headers = response.headers
            // Reading to the end lets the connection be used again.
            answerOfHeaders()?.let { return it.also { body.readRest() } }
            if (status == 0) throw origin.failure(Kind.NotRouter, HIDDEN_REDIRECT)
            if (isOthersError && purpose != Purpose.Html) throw othersAnswer(null)
            return stream(scope).also { isStreaming = true }
        } catch (failure: Throwable) {
            val isOtherFormat = failure is TurboStreamSyntaxError && failure.kind == TurboStreamSyntaxError.Kind.NotTurboStream
            throw if (isOtherFormat) othersAnswer(failure) else explain(failure)
        } finally {
            if (!isStreaming) connection.close()
        }
    }

    private suspend fun stream(scope: CoroutineScope): Answer {
        val chunks = flow { while (true) emit(body.nextChunk() ?: break) }
        val reader = session.format.newReader()
        val html = if (purpose == Purpose.Html) StreamOrPage(reader) else null
        var hasRoot = false
        val stream = reader.scanIn(scope, chunks, html ?: reader, { if (hasRoot) explain(it) else it }) { root ->
            if (html != null) session.servesOnlyPages = html.isJsonPage
            openEnvelope(root, origin, asked).also { hasRoot = true }
        }
        stream.done.invokeOnCompletion { connection.close() }
        val sent = stream.value as? Redirect ?: return Answer(stream.value, stream = stream)

        // Remix and React Router 7.1 also send Location, which is right even if the caller gave no basename.
        val whole = headers["Location"]
        val location = session.site.redirectTarget(page, whole ?: sent.location, lacksBasename = whole == null)
        val redirect = Redirect(origin, location, sent.status, sent.revalidate, sent.reload, sent.replace)
        return Answer(redirect, whole == null && sent.location.startsWith('/'), sent.reload, stream)
    }

    private fun answerOfHeaders(): Answer? {
        if (status == 204 || status == 205 ||
            status == 304
        ) {
            return headers["X-Remix-Redirect"]?.let(::remixRedirect) ?: Answer(emptyResult(origin, asked))
        }
        val code = status?.takeIf { it in 300..399 } ?: return null
        val location = headers["Location"] ?: return null
        val redirect = Redirect(origin, session.site.redirectTarget(page, location, lacksBasename = false), code)
        return Answer(redirect, leadsToDocument = !location.substringBefore('?').endsWith(".data"))
    }

    private fun remixRedirect(location: String): Answer {
        val (revalidate, reload, replace) = listOf("Revalidate", "Reload-Document", "Replace").map { headers["X-Remix-$it"] != null }
        val target = session.site.redirectTarget(page, location, lacksBasename = true)
        val code = headers["X-Remix-Status"]?.toIntOrNull() ?: 302
        return Answer(Redirect(origin, target, code, revalidate, reload, replace), leadsToDocument = reload)
    }

    private fun explain(failure: Throwable): Throwable = when {
        failure is RouterException || failure is CancellationException -> failure

        failure is TurboStreamSyntaxError -> {
            val kind = if (failure.kind == TurboStreamSyntaxError.Kind.Truncated) Kind.CutOff else Kind.BadStream
            origin.failure(kind, failure.message.orEmpty(), cause = failure)
        }

        failure is TransportException -> {
            val (kind, what) = if (status == null) Kind.Network to "The request failed" else Kind.CutOff to "The response was cut off"
            origin.failure(kind, "$what: ${describe(failure)}", cause = failure.cause ?: failure, isTimeout = failure.isTimeout)
        }

        status == null || failure !is Exception -> failure

        // Its message may well quote a header.
        else -> origin.failure(Kind.Http, "The HTTP client threw ${failure::class.simpleName} on the response", cause = failure)
    }

    private suspend fun othersAnswer(refusal: Throwable?): RouterException {
        val fault = body.readRest()?.takeUnless { it is TransportException }
        if (purpose != Purpose.Html && body.isJsonPage(session.format)) session.servesOnlyPages = true
        val text = body.text()
        val excerpt = printable(text.trim { it.isWhitespace() || it == '\uFEFF' }, EXCERPT_SIZE)
        val (kind, problem) = when {
            isOthersError && fault != null -> Kind.Http to "$OTHERS_ERROR. The HTTP client threw ${fault::class.simpleName} on it"
            isOthersError -> Kind.Http to "$OTHERS_ERROR. ${if (text.isEmpty()) "It has no body" else "Its body begins: $excerpt"}"
            text.isEmpty() -> Kind.EmptyBody to "The response has an empty body, where the router always sends a stream"
            purpose != Purpose.Html && excerpt.startsWith('<') -> Kind.NotRouter to HTML_FOR_DATA
            else -> Kind.NotRouter to "Something other than the router answered, such as middleware or a proxy. ${refusal?.message}"
        }
        return origin.failure(kind, problem, cause = fault ?: refusal.takeUnless { isOthersError }, body = text)
    }

    private fun describe(failure: TransportException): String =
        printable(failure.message ?: failure.cause?.let { it::class.simpleName }.orEmpty(), EXCERPT_SIZE)
}

private const val EXCERPT_SIZE = 200
private const val OTHERS_ERROR = "The answer is an error from a proxy, a CDN or middleware, not from the router"

private const val HTML_FOR_DATA =
    "The answer is an HTML page, not data: a login page, or a static host's fallback for a file that it lacks. " +
        "If the site has no .data URLs, load it from its HTML"

private const val HIDDEN_REDIRECT =
    "The host answered with an HTTP redirect, and a browser hides where that leads. Ask for the page that it leads to, " +
        "or let the router redirect instead"
