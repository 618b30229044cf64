package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.TransportRequest
import kotlinx.coroutines.flow.catch

/** What is sent with a request. */
internal class RequestContent(val options: CallOptions, private val headers: HeaderList, private val body: ActionBody?) {
    fun toRequest(url: String, watchdog: Watchdog, onSourceFailure: (Throwable) -> Unit): TransportRequest {
        val method = if (body == null) "GET" else options.method
        val watched = body?.mapChunks { chunks ->
            watchdog.pausedWhileWaitingFor(chunks).catch { failure ->
                onSourceFailure(failure)
                throw failure
            }
        }
        return TransportRequest(method, url, headers, watched, options.forTransport, watchdog.idleTimeout, watchdog::reset)
    }
}
