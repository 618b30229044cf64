package dev.turbostream.okhttp

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import okhttp3.ConnectionPool
import okhttp3.Headers
import okhttp3.MediaType
import okhttp3.MediaType.Companion.toMediaTypeOrNull
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.RequestBody
import okhttp3.Response
import okio.BufferedSink
import java.io.IOException
import java.io.InterruptedIOException
import java.util.concurrent.TimeUnit

/** A [RouterClient] over [okHttpClient]; see [OkHttpTransport]. */
public fun RouterClient(okHttpClient: OkHttpClient, baseUrl: String, configure: RouterClientBuilder.() -> Unit = {}): RouterClient =
    RouterClient(OkHttpTransport(okHttpClient), baseUrl, configure)

/** Configures each OkHttp request of this call, as with a tag for an interceptor or an authenticator. */
public fun PageBuilder.okHttp(configure: Request.Builder.() -> Unit) {
    option(OkHttpOption(configure))
}

private class OkHttpOption(val configure: Request.Builder.() -> Unit)

private const val CHUNK_SIZE = 16 * 1024

/** An open response blocks a thread, so these do not count against the limit that all other blocking work shares. */
private val BLOCKING = Dispatchers.IO.limitedParallelism(Int.MAX_VALUE)

/**
 * Sends requests with the interceptors, cookies, cache and authenticator of [okHttpClient], which is not changed.
 *
 * The router client's `idleTimeout` takes the place of the read timeout, which would cut off a slow promise. Each action gets
 * a new connection, as one that was pooled may have been closed by the server, and an action cannot be sent again.
 */
public class OkHttpTransport(okHttpClient: OkHttpClient) : Transport {
    private val client = okHttpClient.newBuilder().followRedirects(false).readTimeout(0, TimeUnit.SECONDS).build()

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit): Unit = withContext(BLOCKING) {
        val attempts = Attempts(request)
        val builder = client.newBuilder().addInterceptor(attempts::aroundCall).addNetworkInterceptor(attempts::aroundExchange)
        if (request.body != null) builder.connectionPool(ConnectionPool(0, 1, TimeUnit.SECONDS))
        val call = builder.build().newCall(requestOf(request))
        val canceller = launch(Dispatchers.Unconfined) {
            try {
                awaitCancellation()
            } finally {
                call.cancel()
            }
        }
        try {
            val response = runCatching { call.execute() }.getOrElse { failure ->
                ensureActive()
                val seen = attempts.response ?: throw if (attempts.hasNetworkFailed) networkFault(attempts.causeOf(failure)) else failure
                // An interceptor threw on this response, or closed it to send the action again.
                return@withContext read(TransportResponse(seen.code, HeaderList(seen.headers.toList()), flow { throw failure }))
            }
            response.use { read(TransportResponse(it.code, HeaderList(it.headers.toList()), bodyOf(it))) }
        } finally {
            canceller.cancel()
        }
    }

    private fun requestOf(request: TransportRequest): Request {
        val headers = Headers.Builder().apply { for ((name, value) in request.headers.entries) addUnsafeNonAscii(name, value) }.build()
        val body = request.body?.let { Upload(it, request::reportProgress) }
        val builder = Request.Builder().url(request.url).headers(headers).method(request.method, body)
        for (option in request.options) if (option is OkHttpOption) option.configure(builder)
        return builder.build()
    }

    private fun bodyOf(response: Response): Flow<ByteArray> = flow {
        val input = checkNotNull(response.body).byteStream()
        val buffer = ByteArray(CHUNK_SIZE)
        while (true) {
            val size = try {
                input.read(buffer)
            } catch (failure: IOException) {
                throw networkFault(failure)
            }
            if (size < 0) break
            emit(buffer.copyOf(size))
        }
    }

    private fun networkFault(failure: Throwable): TransportException =
        TransportException(failure.message, failure, isTimeout = failure is InterruptedIOException)
}

private class Upload(private val body: ActionBody, private val onProgress: () -> Unit) : RequestBody() {
    override fun contentType(): MediaType? = body.contentType.toMediaTypeOrNull()

    override fun contentLength(): Long = body.bytes.size.toLong()

    override fun writeTo(sink: BufferedSink) {
        for (start in body.bytes.indices step CHUNK_SIZE) {
            sink.write(body.bytes, start, minOf(CHUNK_SIZE, body.bytes.size - start))
            onProgress()
        }
    }
}
