package dev.turbostream.okhttp

import dev.turbostream.reactrouter.ActionGuard
import dev.turbostream.reactrouter.PooledSockets
import dev.turbostream.reactrouter.isGatewayAuthChallenge
import okhttp3.HttpUrl
import okhttp3.Interceptor
import okhttp3.Protocol
import okhttp3.Request
import okhttp3.Response
import java.io.IOException

/** Sees each attempt at one request, below the caller's interceptors, which may repeat it, throw, or make requests of their own. */
internal class Attempts(private val method: String, url: HttpUrl, private val sockets: PooledSockets) {
    private val isAction = method != "GET"
    private var lastSegment = url.pathSegments.last()
    private val wasChallenged get() = response?.let(::isChallenge) == true

    val guard: ActionGuard = ActionGuard()

    /** The last response to the request; its body may be gone. */
    var response: Response? = null
        private set

    var hasNetworkFailed: Boolean = false
        private set

    /** Whether any request of this call has reached a connection, be it an interceptor's own. */
    var hasSentAnything: Boolean = false
        private set

    fun aroundCall(chain: Interceptor.Chain): Response {
        try {
            val arrived = sockets.retrying { chain.proceed(chain.request()) }
            if (isOwn(chain.request())) response = arrived
            return arrived
        } catch (failure: IOException) {
            if (!guard.mayHaveRun && !wasChallenged) response = null
            hasNetworkFailed = true
            throw failure
        }
    }

    fun aroundExchange(chain: Interceptor.Chain): Response {
        if (!isOwn(chain.request())) return proceed(chain)
        lastSegment = chain.request().url.pathSegments.last()
        val connection = checkNotNull(chain.connection())
        // Under HTTP/2, OkHttp learns by itself that a connection was closed.
        if (connection.protocol() != Protocol.HTTP_1_1) return exchange(chain)
        return sockets.using(connection.socket(), isAction) { exchange(chain) }
    }

    private fun exchange(chain: Interceptor.Chain): Response {
        fun send(): Response {
            response = null
            return proceed(chain).also { response = it }
        }
        return if (isAction) guard.sendOnce(::isChallenge, ::send) else send()
    }

    private fun proceed(chain: Interceptor.Chain): Response {
        hasSentAnything = true
        return chain.proceed(chain.request())
    }

    /**
     * An interceptor that rewrites the request keeps its method and its last segment, such as `1.data`, or else its body. After a
     * challenge the body tells nothing, as an interceptor may copy the whole request to ask another URL for a token.
     */
    private fun isOwn(request: Request): Boolean =
        (request.method == method && request.url.pathSegments.last() == lastSegment) || (request.body is Upload && !wasChallenged)

    private fun isChallenge(response: Response): Boolean = isGatewayAuthChallenge(response.code, response::header)
}
