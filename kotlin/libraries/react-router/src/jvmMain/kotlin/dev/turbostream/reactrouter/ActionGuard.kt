package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.internal.client.BlockedResend
import dev.turbostream.reactrouter.internal.client.ROUTER_HEADER
import java.io.IOException
import java.net.ProtocolException

/**
 * Lets one action onto the network once, however often OkHttp or an interceptor tries. Both transports that use OkHttp call it
 * from a network interceptor, which sees every attempt.
 */
@InternalTurboStreamApi
public class ActionGuard {
    /** OkHttp tries no other route after a `ProtocolException`. */
    private class AlreadySent :
        ProtocolException("The action was already sent, and the HTTP client may not send it again"),
        BlockedResend

    private var firstFault: IOException? = null

    @Volatile
    public var mayHaveRun: Boolean = false
        private set

    /** The fault of the first attempt, if [failure] only says that a second was stopped. */
    public fun causeOf(failure: Throwable): Throwable = if (failure is AlreadySent) firstFault ?: failure else failure

    /** Runs [exchange] unless the action may have run. A response that [isGatewayAuthChallenge] shows that it has not. */
    public fun <T> sendOnce(isGatewayAuthChallenge: (T) -> Boolean, exchange: () -> T): T {
        if (mayHaveRun) throw AlreadySent().apply { initCause(firstFault) }
        mayHaveRun = true
        try {
            return exchange().also { mayHaveRun = !isGatewayAuthChallenge(it) }
        } catch (failure: IOException) {
            firstFault = failure
            mayHaveRun = !isRefusedStream(failure)
            throw failure
        }
    }
}

/** Whether a response asks for credentials from in front of the router. The action has then not run, so it may be sent again. */
@InternalTurboStreamApi
public fun isGatewayAuthChallenge(status: Int, header: (name: String) -> String?): Boolean =
    (status == 401 || status == 407) && header(ROUTER_HEADER) == null
