package dev.turbostream.ktor

import dev.turbostream.ktor.internal.Attempts
import dev.turbostream.ktor.internal.asContent
import dev.turbostream.ktor.internal.asUpload
import dev.turbostream.ktor.internal.installInterceptors
import dev.turbostream.ktor.internal.isConnectFailure
import dev.turbostream.ktor.internal.isPlatformTimeout
import dev.turbostream.ktor.internal.repeatingAfterStrayCancellations
import dev.turbostream.ktor.internal.track
import dev.turbostream.ktor.internal.use
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import io.ktor.client.HttpClient
import io.ktor.client.network.sockets.ConnectTimeoutException
import io.ktor.client.network.sockets.SocketTimeoutException
import io.ktor.client.plugins.HttpRequestTimeoutException
import io.ktor.client.plugins.expectSuccess
import io.ktor.client.plugins.retry
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.request.setBody
import io.ktor.client.statement.HttpResponse
import io.ktor.client.statement.HttpStatement
import io.ktor.client.statement.bodyAsChannel
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpMethod
import io.ktor.http.content.OutgoingContent
import io.ktor.http.takeFrom
import io.ktor.utils.io.readAvailable
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.onCompletion
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlin.time.Duration.Companion.seconds

/** A [RouterClient] over [httpClient]; see [KtorTransport]. */
public fun RouterClient(httpClient: HttpClient, baseUrl: String, configure: RouterClientBuilder.() -> Unit = {}): RouterClient =
    RouterClient(KtorTransport(httpClient), baseUrl, configure)

/** Configures each Ktor request of this call, as with `timeout { }`, `onUpload { }` or `markAsRefreshTokenRequest()`. */
public fun PageBuilder.ktor(configure: HttpRequestBuilder.() -> Unit) {
    option(KtorOption(configure))
}

private class KtorOption(val configure: HttpRequestBuilder.() -> Unit)

private const val CHUNK_SIZE = 16 * 1024

private val KEEP_ALIVE_INTERVAL = 10.seconds

/**
 * Sends requests through [httpClient], with its engine, cookies, authentication and timeouts. The caller owns and closes it.
 *
 * It gains interceptors that leave all other requests alone, so make this before it is in use on other threads.
 */
public class KtorTransport internal constructor(private val httpClient: HttpClient, private val defersToHttpTimeout: Boolean) : Transport {
    public constructor(httpClient: HttpClient) : this(httpClient, defersToHttpTimeout = false)

    init {
        httpClient.installInterceptors()
    }

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit): Unit = coroutineScope {
        val attempts = Attempts(request, onCallersTimeout = { if (defersToHttpTimeout) launch { suspendIdleTimeout(request) } })
        val scope = this
        launch(start = CoroutineStart.UNDISPATCHED) {
            val call = coroutineContext.job
            repeatingAfterStrayCancellations(attempts) {
                execute(builderOf(request, attempts, scope), attempts, read, abandon = { call.cancel() })
            }
        }.join()
        coroutineContext.cancelChildren()
    }

    /** Calls [abandon] if [read] stops before the body's end. Ktor would wait for that end, which on Node may never come. */
    private suspend fun execute(
        builder: HttpRequestBuilder,
        attempts: Attempts,
        read: suspend (TransportResponse) -> Unit,
        abandon: () -> Unit,
    ) {
        var isReading = false
        try {
            HttpStatement(builder, httpClient).execute { response ->
                isReading = true
                var hasStoppedEarly = false
                val body = bodyOf(response).onCompletion { cause -> hasStoppedEarly = cause != null }
                read(TransportResponse(response.status.value, headersOf(response), body))
                if (hasStoppedEarly) abandon()
            }
        } catch (failure: Throwable) {
            currentCoroutineContext().ensureActive()
            val fault = faultOf(failure, attempts)
            val response = attempts.response
            if (isReading || response == null) throw fault
            // A redirect that was stopped, or a response that a plugin threw on.
            read(TransportResponse(response.status.value, headersOf(response), flow { throw fault }))
        }
    }

    private fun faultOf(failure: Throwable, attempts: Attempts): Throwable = when {
        attempts.hasEngineFailed && failure is IllegalArgumentException -> refusedHeader(attempts.request) ?: networkFault(failure)
        attempts.hasEngineFailed || failure is CancellationException || isTimeout(failure) -> networkFault(failure)
        else -> failure
    }

    /** The engine's own message quotes the value, which may be a secret, so it is not even kept as the cause. */
    private fun refusedHeader(request: TransportRequest): TransportException? {
        val (name) = request.headers.entries.find { (_, value) -> value.any { it > '~' } } ?: return null
        return TransportException("The engine refuses the header $name, whose value is not ASCII. Encode the value")
    }

    /** `ReactRouterClient` has no idle timeout setting, so for it the app's own HttpTimeout replaces the idle timeout. */
    private suspend fun suspendIdleTimeout(request: TransportRequest): Nothing {
        while (true) {
            request.reportProgress()
            delay(KEEP_ALIVE_INTERVAL)
        }
    }

    private fun builderOf(request: TransportRequest, attempts: Attempts, scope: CoroutineScope) = HttpRequestBuilder().apply {
        method = HttpMethod.parse(request.method)
        url.takeFrom(request.url)
        val query = request.url.substringAfter('?', "")
        if (url.build().encodedQuery != query) {
            // Ktor would regroup parameters that are repeated apart, so such a query goes as one opaque name.
            url.encodedParameters.clear()
            url.encodedParameters.appendAll(query, emptyList())
        }
        // An interceptor adds the cookies, as HttpCookies would store them for later calls.
        for ((name, value) in request.headers.with(HttpHeaders.Cookie, null).entries) headers.append(name, value)
        expectSuccess = false
        request.body?.let { setBody(it.asContent()) }
        for (option in request.options) if (option is KtorOption) option.configure(this)
        if (request.body != null) {
            (body as? OutgoingContent)?.let { setBody(it.asUpload(scope, request::reportProgress)) }
            retry { noRetry() }
        }
        track(attempts)
    }

    private fun headersOf(response: HttpResponse): HeaderList =
        HeaderList(response.headers.entries().flatMap { (name, values) -> values.map { name to it } })

    private fun bodyOf(response: HttpResponse): Flow<ByteArray> = flow {
        fromNetwork { response.bodyAsChannel() }.use { channel ->
            val buffer = ByteArray(CHUNK_SIZE)
            while (true) {
                val size = fromNetwork { channel.readAvailable(buffer) }
                if (size < 0) break
                emit(buffer.copyOf(size))
            }
            channel.closedCause?.let { throw networkFault(it) }
        }
    }

    /** A cancellation inside the engine, as when the client is closed, is not the caller's. */
    private suspend inline fun <T> fromNetwork(read: () -> T): T = try {
        read()
    } catch (failure: Throwable) {
        currentCoroutineContext().ensureActive()
        throw networkFault(failure)
    }

    private fun networkFault(failure: Throwable): TransportException =
        TransportException(failure.message, failure, isTimeout(failure), wasSent = !isConnectFailure(failure))

    private fun isTimeout(failure: Throwable): Boolean = generateSequence(failure) { it.cause }.take(8).any {
        it is HttpRequestTimeoutException || it is ConnectTimeoutException || it is SocketTimeoutException || isPlatformTimeout(it)
    }
}
