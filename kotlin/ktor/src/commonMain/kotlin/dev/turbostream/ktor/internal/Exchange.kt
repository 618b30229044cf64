package dev.turbostream.ktor.internal

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.scanIn
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.Asked
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.Page
import dev.turbostream.reactrouter.internal.emptyResult
import dev.turbostream.reactrouter.internal.openEnvelope
import dev.turbostream.reactrouter.internal.streamOrPage
import io.ktor.client.statement.HttpResponse
import io.ktor.client.statement.HttpStatement
import io.ktor.client.statement.bodyAsChannel
import io.ktor.http.Headers
import io.ktor.http.HttpHeaders
import io.ktor.utils.io.readAvailable
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.flow.channelFlow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.plus
import kotlinx.coroutines.withTimeoutOrNull

private const val CHUNK_SIZE = 16 * 1024
private const val EXCERPT_SIZE = 200
private const val EXCERPT_TIMEOUT_MILLIS = 2000L

/** One request and the reading of its response. */
internal class Exchange(
    private val transport: Transport,
    private val page: Page,
    private val url: String,
    private val purpose: Purpose,
    private val statement: HttpStatement,
) {
    enum class Purpose { Data, Html, Action }

    /** Ends the reading of a response whose status and headers say all. */
    private class Bodiless(val answer: Answer) : Exception()

    private val asked = if (purpose == Purpose.Action) Asked.Action else Asked.Page
    private var status: Int? = null
    private var headers = Headers.Empty
    private var head = ByteArray(0)

    private val origin: Origin get() = transport.origin(page, url, status)
    private val isFromRouter: Boolean get() = ROUTER_HEADER in headers
    private val isOthersError: Boolean get() = (status ?: 0) >= 300 && !isFromRouter

    /** Returns when the root has arrived. The rest is read in [scope], off the caller's thread, until the answer is closed. */
    suspend fun open(scope: CoroutineScope): Answer = try {
        val chunks = if (purpose == Purpose.Html) body().streamOrPage(transport.format) else body()
        val stream = transport.format.scanIn(scope + Dispatchers.Default, chunks, ::explain) { openEnvelope(it, origin, asked) }
        val sent = stream.value as? Redirect
        val lacksBasename = sent != null && HttpHeaders.Location !in headers && sent.location.startsWith('/')
        Answer(sent?.let(::absolute) ?: stream.value, isFromRouter, lacksBasename, stream)
    } catch (bodiless: Bodiless) {
        bodiless.answer
    }

    /** A failure travels as an item, so that it cannot overtake the chunks before it. */
    private fun body(): Flow<ByteArray> = channelFlow {
        try {
            statement.execute { response -> read(response) { send(Result.success(it)) } }
        } catch (failure: Throwable) {
            ensureActive()
            send(Result.failure(asFault(failure)))
        }
    }.buffer(Channel.RENDEZVOUS).map { it.getOrThrow() }

    private suspend fun read(response: HttpResponse, emit: suspend (ByteArray) -> Unit) {
        status = response.status.value
        headers = response.headers
        bodilessResult()?.let { throw Bodiless(Answer(it, isFromRouter || it is Redirect)) }

        val channel = response.bodyAsChannel()
        val buffer = ByteArray(CHUNK_SIZE)
        if (isOthersError && purpose != Purpose.Html) {
            val size = runCatching { withTimeoutOrNull(EXCERPT_TIMEOUT_MILLIS) { channel.readAvailable(buffer, 0, 4 * EXCERPT_SIZE) } }
            head = buffer.copyOf(maxOf(size.getOrNull() ?: 0, 0))
            throw othersError()
        }
        while (true) {
            val size = channel.readAvailable(buffer)
            if (size < 0) break
            if (head.isEmpty()) head = buffer.copyOf(minOf(size, 4 * EXCERPT_SIZE))
            emit(buffer.copyOf(size))
        }
        channel.closedCause?.let { throw it }
    }

    private fun bodilessResult(): RouterResult? {
        if (status != 204 && status != 205 && status != 304) return null
        val location = headers["X-Remix-Redirect"] ?: return emptyResult(origin, asked)
        return Redirect(
            origin,
            transport.site.redirectTarget(page, location, lacksBasename = true),
            headers["X-Remix-Status"]?.toIntOrNull() ?: 302,
            revalidate = "X-Remix-Revalidate" in headers,
            reload = "X-Remix-Reload-Document" in headers,
            replace = "X-Remix-Replace" in headers,
        )
    }

    /** Remix and React Router 7.1 also send `Location`, which is right even if the caller gave no basename. */
    private fun absolute(sent: Redirect): Redirect {
        val whole = headers[HttpHeaders.Location]
        val location = transport.site.redirectTarget(page, whole ?: sent.location, lacksBasename = whole == null)
        return Redirect(origin, location, sent.status, sent.revalidate, sent.reload, sent.replace)
    }

    /** The reader would take a cancellation inside the engine, as when the client is closed, for its own. */
    private fun asFault(failure: Throwable): Throwable = when (failure) {
        is PlainRedirect -> {
            status = failure.status
            val location = transport.site.redirectTarget(page, failure.location, lacksBasename = false)
            Bodiless(Answer(Redirect(origin, location, failure.status), isFromLiveRouter = false))
        }

        is CancellationException -> explain(failure)

        else -> failure
    }

    private fun explain(failure: Throwable): Throwable = when {
        failure is Bodiless || failure is RouterException -> failure
        failure is TurboStreamSyntaxError -> explainRefusal(failure)
        status == null -> origin.failure(Kind.Network, "The request failed: ${describe(failure)}", cause = failure)
        else -> origin.failure(Kind.CutOff, "The response was cut off: ${describe(failure)}", cause = failure)
    }

    private fun explainRefusal(refusal: TurboStreamSyntaxError): RouterException {
        val isOtherFormat = refusal.kind == TurboStreamSyntaxError.Kind.NotTurboStream
        val (kind, problem) = when {
            refusal.kind == TurboStreamSyntaxError.Kind.Truncated -> Kind.CutOff to refusal.message
            !isOtherFormat -> Kind.BadStream to refusal.message
            isOthersError -> return othersError()
            head.isEmpty() -> Kind.EmptyBody to "The response has an empty body, where the router always sends a stream"
            purpose != Purpose.Html && excerpt().startsWith('<') -> Kind.NotRouter to HTML_FOR_DATA
            else -> Kind.NotRouter to "Something other than the router answered, such as middleware or a proxy. ${refusal.message}"
        }
        return origin.failure(kind, problem.orEmpty(), cause = refusal)
    }

    private fun othersError(): RouterException {
        val body = if (head.isEmpty()) "It has no body" else "Its body begins: ${excerpt()}"
        return origin.failure(Kind.Http, "The answer is an error from a proxy, a CDN or middleware, not from the router. $body")
    }

    private fun excerpt(): String = printable(head.decodeToString().trim { it.isWhitespace() || it == '\uFEFF' }, EXCERPT_SIZE)

    private fun describe(failure: Throwable): String = printable(failure.message ?: failure::class.simpleName.orEmpty(), EXCERPT_SIZE)
}

private const val HTML_FOR_DATA =
    "The answer is an HTML page, not data: a login page, or a static host's fallback for a file that it lacks. " +
        "If the site has no .data URLs, load it from its HTML"
