package dev.turbostream.okhttp

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.PooledSockets
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.job
import kotlinx.coroutines.withContext
import okhttp3.Call
import okhttp3.Headers
import okhttp3.HttpUrl
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.Interceptor
import okhttp3.OkHttpClient
import okhttp3.Protocol
import okhttp3.Request
import okhttp3.Response
import okio.BufferedSource
import java.io.IOException
import java.io.InterruptedIOException
import java.util.concurrent.TimeUnit
import kotlin.concurrent.Volatile
import kotlin.coroutines.ContinuationInterceptor
import kotlin.time.Duration

/** A [RouterClient] over [okHttpClient]; see [OkHttpTransport]. */
public fun RouterClient(okHttpClient: OkHttpClient, baseUrl: String, configure: RouterClientBuilder.() -> Unit = {}): RouterClient =
    RouterClient(OkHttpTransport(okHttpClient), baseUrl, configure)

/** Configures each OkHttp request of this call, as with a tag for an interceptor or an authenticator. */
public fun PageBuilder.okHttp(configure: Request.Builder.() -> Unit) {
    option(OkHttpOption(configure))
}

/** From the call's original request, as an interceptor may send another. */
private val Interceptor.Chain.attempts: Attempts get() = checkNotNull(call().request().tag(Attempts::class.java))

/** OkHttp would still give the response's cookies to the jar, which could undo a sign-out. */
private fun dropIfCancelled(chain: Interceptor.Chain): Response {
    val response = chain.proceed(chain.request())
    if (!chain.call().isCanceled()) return response
    response.close()
    throw IOException("Canceled")
}

private class OkHttpOption(val configure: Request.Builder.() -> Unit)

/** An open response blocks a thread, so these do not count against the limit that all other blocking work shares. */
internal val BLOCKING: CoroutineDispatcher = Dispatchers.IO.limitedParallelism(Int.MAX_VALUE)

/**
 * Sends requests with the interceptors, cookies, cache and authenticator of [okHttpClient], which is not changed.
 *
 * The router client's `idleTimeout` takes the place of the read timeout, whose default would cut off a slow promise.
 */
public class OkHttpTransport(okHttpClient: OkHttpClient) : Transport {
    @InternalTurboStreamApi
    override val blockingDispatcher: CoroutineDispatcher get() = BLOCKING

    private val client = okHttpClient.newBuilder()
        .followRedirects(false)
        .addInterceptor { chain -> chain.attempts.aroundCall(chain) }
        .addNetworkInterceptor { chain -> chain.attempts.aroundExchange(chain) }
        .apply { networkInterceptors().add(0, Interceptor(::dropIfCancelled)) }
        .build()
    private val sockets = PooledSockets()

    /** Building a client is slow, and a router client has one idle timeout for all its requests. */
    @Volatile private var lastTimedClient: Pair<Duration, OkHttpClient>? = null

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit): Unit =
        if (currentCoroutineContext()[ContinuationInterceptor] ===
            BLOCKING
        ) {
            call(request, read)
        } else {
            withContext(BLOCKING) { call(request, read) }
        }

    private suspend fun call(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        val job = currentCoroutineContext().job
        val url = request.url.toHttpUrl()
        val cookies = request.headers["Cookie"]?.let { CallCookieJar(client.cookieJar, url, it) }
        val attempts = Attempts(request.method, url, sockets)
        val upload = request.body?.let { Upload(it, attempts, job, request::reportProgress) }
        val timed = clientWith(request.idleTimeout)
        val own = if (cookies == null) timed else timed.newBuilder().cookieJar(cookies).build()
        val call = own.newCall(requestOf(request, url, cookies, upload).tag(Attempts::class.java, attempts).build())
        // The call blocks this coroutine. A child without work of its own ends as soon as that is cancelled.
        val cancellation = Job(job)
        cancellation.invokeOnCompletion { cause -> if (cause != null) call.cancel() }
        try {
            execute(call, attempts, read)
        } finally {
            cancellation.complete()
        }
    }

    private fun clientWith(idleTimeout: Duration): OkHttpClient {
        lastTimedClient?.let { (timeout, timed) -> if (timeout == idleTimeout) return timed }
        val idleMillis = millisOf(idleTimeout)
        val timed = client.newBuilder()
            .connectTimeout(shorterOf(client.connectTimeoutMillis, idleMillis), TimeUnit.MILLISECONDS)
            .writeTimeout(shorterOf(client.writeTimeoutMillis, idleMillis), TimeUnit.MILLISECONDS)
            .readTimeout(idleMillis, TimeUnit.MILLISECONDS)
            .build()
        lastTimedClient = idleTimeout to timed
        return timed
    }

    private suspend fun execute(call: Call, attempts: Attempts, read: suspend (TransportResponse) -> Unit) {
        val response = try {
            call.execute()
        } catch (failure: Exception) {
            currentCoroutineContext().ensureActive()
            val fault = if (attempts.hasNetworkFailed) networkFault(attempts.guard.causeOf(failure), attempts.hasSentAnything) else failure
            val seen = attempts.response ?: throw fault
            // An interceptor threw on this response, or closed it to send the action again.
            return read(TransportResponse(seen.code, HeaderList(seen.headers.toList()), flow { throw fault }))
        }
        response.use { read(TransportResponse(it.code, HeaderList(it.headers.toList()), bodyOf(it))) }
    }

    private fun requestOf(request: TransportRequest, url: HttpUrl, cookies: CallCookieJar?, upload: Upload?): Request.Builder {
        var headers = if (cookies?.carriesCallsCookies == true) request.headers.with("Cookie", null) else request.headers
        // As a header, a content type is sent even if OkHttp cannot parse it.
        if (upload != null && upload.contentType() == null) headers = headers.with("Content-Type", request.body?.contentType)
        val lines = Headers.Builder()
        for ((name, value) in headers.entries) lines.addUnsafeNonAscii(name, value)
        val builder = Request.Builder().url(url).headers(lines.build()).method(request.method, upload)
        for (option in request.options) if (option is OkHttpOption) option.configure(builder)
        return builder
    }

    private fun bodyOf(response: Response): Flow<ByteArray> = flow {
        val source = checkNotNull(response.body).source()
        // Okio wakes its timer's thread for every read. An HTTP/1.1 socket has the same timeout of its own.
        if (response.protocol == Protocol.HTTP_1_1) source.timeout().clearTimeout()
        while (true) emit(nextChunk(source) ?: break)
    }

    /** All that has arrived, or null at the end. */
    private fun nextChunk(source: BufferedSource): ByteArray? = try {
        if (source.exhausted()) null else source.buffer.readByteArray()
    } catch (failure: IOException) {
        throw networkFault(failure, wasSent = true)
    }

    /** To OkHttp, 0 is no limit. */
    private fun millisOf(timeout: Duration): Long =
        if (timeout.isInfinite()) 0 else timeout.inWholeMilliseconds.coerceIn(1, Int.MAX_VALUE.toLong())

    private fun shorterOf(ownMillis: Int, idleMillis: Long): Long =
        listOf(ownMillis.toLong(), idleMillis).filter { it > 0 }.minOrNull() ?: 0

    private fun networkFault(failure: Throwable, wasSent: Boolean): TransportException =
        TransportException(failure.message, failure, isTimeout = failure is InterruptedIOException, wasSent)
}
