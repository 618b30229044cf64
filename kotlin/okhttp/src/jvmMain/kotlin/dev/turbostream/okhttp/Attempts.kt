package dev.turbostream.okhttp

import dev.turbostream.reactrouter.PooledSockets
import okhttp3.HttpUrl
import okhttp3.Interceptor
import okhttp3.Protocol
import okhttp3.Request
import okhttp3.Response
import java.io.IOException
import java.net.ProtocolException

/** Sees each attempt at one request, below the caller's interceptors, which may repeat it, throw, or make requests of their own. */
internal class Attempts(private val method: String, private val url: HttpUrl, private val sockets: PooledSockets) {
    /** OkHttp tries no other route after an exception of this class. */
    private class AlreadySent : ProtocolException("The action was already sent, and is not sent again")

    private val isAction = method != "GET"
    private var firstFault: IOException? = null

    var mayHaveRun: Boolean = false
        private set

    /** The last response to the request; its body may be gone. */
    var response: Response? = null
        private set

    var hasNetworkFailed: Boolean = false
        private set

    fun causeOf(failure: Throwable): Throwable = if (failure is AlreadySent) firstFault ?: failure else failure

    fun aroundCall(chain: Interceptor.Chain): Response {
        try {
            val arrived = sockets.retrying { chain.proceed(chain.request()) }
            if (isOwn(chain.request())) response = arrived
            return arrived
        } catch (failure: IOException) {
            if (!mayHaveRun && !wasTurnedAway()) response = null
            hasNetworkFailed = true
            throw failure
        }
    }

    fun aroundExchange(chain: Interceptor.Chain): Response {
        if (!isOwn(chain.request())) return chain.proceed(chain.request())
        if (mayHaveRun) throw AlreadySent()
        val connection = checkNotNull(chain.connection())
        // Under HTTP/2, OkHttp learns by itself that a connection was closed.
        if (connection.protocol() != Protocol.HTTP_1_1) return exchange(chain)
        return sockets.using(connection.socket(), isAction) { exchange(chain) }
    }

    private fun exchange(chain: Interceptor.Chain): Response {
        mayHaveRun = isAction
        response = null
        val arrived = try {
            chain.proceed(chain.request())
        } catch (failure: IOException) {
            firstFault = failure
            throw failure
        }
        response = arrived
        if (wasTurnedAway()) mayHaveRun = false
        return arrived
    }

    /** An interceptor may send the request to another host or under a prefix. One for a token has another path. */
    private fun isOwn(request: Request): Boolean = request.method == method && request.url.encodedPath.endsWith(url.encodedPath)

    /** A challenge from in front of the router: the action has not run, so an authenticator may send it with credentials. */
    private fun wasTurnedAway(): Boolean {
        val last = response ?: return false
        return (last.code == 401 || last.code == 407) && last.header("X-Remix-Response") == null
    }
}
