package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.internal.http.mergeCookies
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.flow.Flow
import kotlin.time.Duration

/** Sends single HTTP requests for a [RouterClient], which does all else: URLs, redirects, timeouts and errors. */
public fun interface Transport {
    /**
     * Sends [request], calls [read] as soon as the status and headers have arrived, and releases the connection when that ends
     * or this call is cancelled. It must follow no redirect, and must not repeat a request that may have reached an action.
     *
     * A network fault is a [TransportException], from this call or from the body. Anything else that this call throws
     * reaches the client's caller as it is; anything else that the body throws is the cause of a [RouterException].
     */
    public suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit)

    /**
     * Set by a transport that blocks a thread of this dispatcher for each request, and enforces the idle timeout itself. The client
     * then starts its requests there and sets no timer, which spares a small load two changes of thread.
     */
    @InternalTurboStreamApi
    public val blockingDispatcher: CoroutineDispatcher? get() = null
}

/**
 * One request to send.
 *
 * @property method in upper case; anything but `GET` calls an action.
 * @property url absolute and already escaped.
 * @property headers those of the call. A transport that keeps cookies sends [cookieHeader] in place of their `Cookie`.
 * @property body null for `GET`.
 * @property options what the call gave to [PageBuilder.option], for the transport that knows their types.
 * @property idleTimeout how long the server may be silent. The client sees to it, so a transport needs it only to set its library's.
 */
public class TransportRequest internal constructor(
    public val method: String,
    public val url: String,
    public val headers: HeaderList,
    public val body: ActionBody?,
    public val options: List<Any>,
    public val idleTimeout: Duration,
    private val onProgress: () -> Unit,
) {
    /** The call's cookies, together with those of the [stored] header that have other names; null if there are none. */
    public fun cookieHeader(stored: String?): String? = mergeCookies(stored, headers["Cookie"])

    /** Says that more of the body was sent, so that a long upload is not taken for a silent server. */
    public fun reportProgress() {
        onProgress()
    }

    /** This request with other headers, for a transport that wraps another. */
    public fun withHeaders(headers: HeaderList): TransportRequest =
        TransportRequest(method, url, headers, body, options, idleTimeout, onProgress)

    override fun toString(): String = "$method $url"
}

/**
 * A response whose body may still be arriving.
 *
 * @property status the HTTP status, or 0 for a redirect that a browser hides.
 * @property headers as the server sent them.
 * @property body decompressed, in chunks that the transport does not change afterwards. It is collected at most once.
 */
public class TransportResponse(public val status: Int, public val headers: HeaderList, public val body: Flow<ByteArray>)

/**
 * The network failed.
 *
 * @property isTimeout whether it took too long, rather than refused or broke the connection.
 * @property wasSent false only if no part of the request can have reached the server, as when no connection could be made.
 */
public class TransportException(message: String?, cause: Throwable?, public val isTimeout: Boolean, public val wasSent: Boolean) :
    Exception(message, cause) {
    /** For a request that may have been sent. */
    public constructor(message: String?, cause: Throwable? = null, isTimeout: Boolean = false) : this(message, cause, isTimeout, true)
}
