package dev.turbostream.okhttp

import dev.turbostream.reactrouter.TransportRequest
import okhttp3.Interceptor
import okhttp3.Response
import java.io.IOException
import java.net.ProtocolException

/** Sees each attempt at one request, below the caller's interceptors, which may repeat it or throw. */
internal class Attempts(private val request: TransportRequest) {
    /** OkHttp tries no other route after an exception of this class. */
    private class AlreadySent : ProtocolException("The action was already sent, and is not sent again")

    private var mayHaveRun = false
    private var firstFault: IOException? = null

    /** The last response that came from below; its body may be gone. */
    var response: Response? = null
        private set

    var hasNetworkFailed: Boolean = false
        private set

    fun causeOf(failure: Throwable): Throwable = if (failure is AlreadySent) firstFault ?: failure else failure

    fun aroundCall(chain: Interceptor.Chain): Response = try {
        chain.proceed(chain.request()).also { response = it }
    } catch (failure: IOException) {
        if (!mayHaveRun && !isAuthenticating()) response = null
        hasNetworkFailed = true
        throw failure
    }

    fun aroundExchange(chain: Interceptor.Chain): Response {
        if (mayHaveRun) throw AlreadySent()
        mayHaveRun = request.body != null
        response = null
        // The cookie jar has replaced the call's own cookies by now.
        val sent = chain.request()
        val cookies = request.cookieHeader(sent.header("Cookie"))
        val headers = sent.headers.newBuilder().removeAll("Cookie").apply { if (cookies != null) addUnsafeNonAscii("Cookie", cookies) }
        try {
            response = chain.proceed(sent.newBuilder().headers(headers.build()).build())
        } catch (failure: IOException) {
            firstFault = failure
            throw failure
        }
        if (isAuthenticating()) mayHaveRun = false
        return checkNotNull(response)
    }

    /** A challenge from in front of the router: the action has not run, so an authenticator may send it with credentials. */
    private fun isAuthenticating(): Boolean = response?.let { it.code in listOf(401, 407) && it.header("X-Remix-Response") == null } == true
}
