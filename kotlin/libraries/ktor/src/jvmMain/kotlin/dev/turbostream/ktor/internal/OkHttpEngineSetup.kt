package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.ActionGuard
import dev.turbostream.reactrouter.PooledSockets
import dev.turbostream.reactrouter.isGatewayAuthChallenge
import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.engine.okhttp.OkHttpConfig
import io.ktor.client.plugins.HttpTimeoutCapability
import io.ktor.client.plugins.HttpTimeoutConfig
import io.ktor.client.request.HttpRequestBuilder
import okhttp3.Call
import okhttp3.Interceptor
import okhttp3.Protocol
import okhttp3.Response
import java.util.Collections
import java.util.WeakHashMap
import kotlin.time.Duration

private const val MARK = "X-Turbo-Stream-Request"
private const val HIDDEN_LOCATION = "X-Turbo-Stream-Location"
private const val LONGEST_TIMEOUT_MILLIS = Int.MAX_VALUE - 1L

/**
 * Ktor's OkHttp engine may be set to follow redirects, which takes a call's headers to another origin, and it may send an action
 * into a closed connection. Ktor has no setting of the engine for one request, so three detours reach OkHttp's interceptors:
 *
 * - a header marks this library's requests, and is removed before they are sent;
 * - a redirect's `Location` has another name while it passes the part of OkHttp that follows it;
 * - the socket timeout is 1 ms longer, as the engine keeps a client for each set of timeouts, and an older one lacks the interceptors.
 */
internal class OkHttpEngineSetup private constructor() : EngineSetup {
    private val sockets = PooledSockets()

    /** One for each call, as an interceptor on the engine may retry its request, or make it one that OkHttp retries. */
    private val guards = Collections.synchronizedMap(WeakHashMap<Call, ActionGuard>())

    override fun prepare(request: HttpRequestBuilder, idleTimeout: Duration) {
        request.headers[MARK] = request.url.encodedPathSegments.lastOrNull().orEmpty()
        val timeouts = checkNotNull(request.getCapabilityOrNull(HttpTimeoutCapability))
        val given = checkNotNull(timeouts.socketTimeoutMillis)
        // Only its own read timeout makes OkHttp leave an HTTP/2 connection that has gone silent.
        val silence = if (given == HttpTimeoutConfig.INFINITE_TIMEOUT_MS) idleTimeout.inWholeMilliseconds else given
        timeouts.socketTimeoutMillis = minOf(silence, LONGEST_TIMEOUT_MILLIS) + 1
    }

    private fun aroundCall(chain: Interceptor.Chain): Response {
        val given = chain.request()
        val lastSegment = given.header(MARK) ?: return chain.proceed(given)
        // An interceptor that rewrites an action keeps Ktor's one-shot body or the last segment. One that fetches a token keeps neither.
        val isAction = given.method != "GET" && (given.body?.isOneShot() == true || given.url.encodedPathSegments.last() == lastSegment)
        val own = OwnRequest(if (isAction) guards.getOrPut(chain.call(), ::ActionGuard) else null)
        val request = given.newBuilder().removeHeader(MARK).tag(OwnRequest::class.java, own).build()
        return sockets.retrying { chain.proceed(request) }.renaming(HIDDEN_LOCATION, "Location")
    }

    private fun aroundExchange(chain: Interceptor.Chain): Response {
        val request = chain.request()
        val guard = (request.tag(OwnRequest::class.java) ?: return chain.proceed(request)).guard
        fun send(): Response = guard?.sendOnce(::isChallenge) { chain.proceed(request) } ?: chain.proceed(request)
        val connection = checkNotNull(chain.connection())
        val response = if (connection.protocol() == Protocol.HTTP_1_1) {
            sockets.using(connection.socket(), isAction = guard != null, ::send)
        } else {
            send()
        }
        return if (response.isRedirect) response.renaming("Location", HIDDEN_LOCATION) else response
    }

    private fun isChallenge(response: Response): Boolean = isGatewayAuthChallenge(response.code, response::header)

    /** The tag of this library's requests. Only an action has a [guard]. */
    private class OwnRequest(val guard: ActionGuard?)

    /** A server may send any letter, and an exception on OkHttp's own thread would end an Android app. */
    private fun Response.renaming(from: String, to: String): Response {
        val value = header(from) ?: return this
        return newBuilder().headers(headers.newBuilder().removeAll(from).addUnsafeNonAscii(to, value).build()).build()
    }

    companion object {
        fun of(engine: HttpClientEngine): EngineSetup? {
            val config = engine.config as? OkHttpConfig ?: return null
            val setup = OkHttpEngineSetup()
            config.addInterceptor(setup::aroundCall)
            config.addNetworkInterceptor(setup::aroundExchange)
            return setup
        }
    }
}
