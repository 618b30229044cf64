package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.engine.okhttp.OkHttpConfig
import io.ktor.client.plugins.HttpTimeoutCapability
import io.ktor.client.request.HttpRequestBuilder
import okhttp3.Connection
import okhttp3.Interceptor
import okhttp3.Protocol
import okhttp3.Response
import java.io.IOException
import java.net.Socket
import java.net.SocketTimeoutException
import java.util.Collections
import java.util.WeakHashMap

/** Keeps Ktor's OkHttp engine from following this library's redirects, and from sending an action into a closed connection. */
internal class OkHttpGuard private constructor() {
    private class StaleConnection : IOException("The connection had gone stale, and nothing was sent")

    private val lastUse = Collections.synchronizedMap(WeakHashMap<Connection, Long>())

    private fun aroundCall(chain: Interceptor.Chain): Response {
        if (chain.request().url.fragment != MARK) return chain.proceed(chain.request())
        var tries = 0
        while (true) {
            try {
                return chain.proceed(chain.request()).renaming(HIDDEN_LOCATION, "Location")
            } catch (stale: StaleConnection) {
                if (++tries == MAX_STALE_CONNECTIONS) throw stale
            }
        }
    }

    private fun aroundExchange(chain: Interceptor.Chain): Response {
        val request = chain.request()
        val connection = checkNotNull(chain.connection())
        val isOurs = request.url.fragment == MARK
        if (isOurs && request.method != "GET" && isStale(connection)) {
            connection.socket().close()
            throw StaleConnection()
        }
        val response = chain.proceed(request)
        lastUse[connection] = System.nanoTime()
        return if (isOurs && response.isRedirect) response.renaming("Location", HIDDEN_LOCATION) else response
    }

    /** OkHttp checks a connection only after 10 s, and servers close theirs sooner. Under HTTP/2 it learns of that by itself. */
    private fun isStale(connection: Connection): Boolean {
        if (connection.protocol() != Protocol.HTTP_1_1) return false
        return lastUse[connection]?.let { System.nanoTime() - it > TRUSTED_NANOS } == true || hasEnded(connection.socket())
    }

    private fun hasEnded(socket: Socket): Boolean {
        val timeout = socket.soTimeout
        return try {
            socket.soTimeout = 1
            socket.getInputStream().read()
            true
        } catch (_: SocketTimeoutException) {
            socket.soTimeout = timeout
            false
        } catch (_: IOException) {
            true
        }
    }

    private fun Response.renaming(from: String, to: String): Response =
        header(from)?.let { newBuilder().removeHeader(from).header(to, it).build() } ?: this

    companion object {
        /** A fragment reaches OkHttp's interceptors, and never the server. */
        private const val MARK = "turbo-stream"
        private const val HIDDEN_LOCATION = "X-Turbo-Stream-Location"
        private const val TRUSTED_NANOS = 1_000_000_000L
        private const val MAX_STALE_CONNECTIONS = 256
        private const val LONGEST_TIMEOUT_MILLIS = Int.MAX_VALUE - 1L

        fun install(engine: HttpClientEngine): ((HttpRequestBuilder) -> Unit)? {
            val config = engine.config as? OkHttpConfig ?: return null
            val guard = OkHttpGuard()
            config.addInterceptor(guard::aroundCall)
            config.addNetworkInterceptor(guard::aroundExchange)
            return { request ->
                request.url.fragment = MARK
                // The engine keeps a client for each set of timeouts, and one that it built earlier lacks the interceptors.
                val timeouts = checkNotNull(request.getCapabilityOrNull(HttpTimeoutCapability))
                timeouts.socketTimeoutMillis = minOf(checkNotNull(timeouts.socketTimeoutMillis), LONGEST_TIMEOUT_MILLIS) + 1
            }
        }
    }
}
