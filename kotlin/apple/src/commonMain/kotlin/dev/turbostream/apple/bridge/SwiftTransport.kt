package dev.turbostream.apple.bridge

import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.reactrouter.internal.LocalOption
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.receiveAsFlow
import kotlinx.serialization.Serializable

/** The requests of one call, which Swift takes one by one. So Kotlin never holds on to anything of Swift's. */
internal class RequestQueue : LocalOption {
    val exchanges: Channel<SwiftExchange> = Channel(Channel.UNLIMITED)
}

/** Hands each request to the [RequestQueue] that its call has as an option. */
internal object SwiftTransport : Transport {
    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        val exchange = SwiftExchange(request)
        try {
            request.options.filterIsInstance<RequestQueue>().single().exchanges.send(exchange)
            read(exchange.awaitResponse())
        } finally {
            exchange.release()
        }
    }
}

@Serializable
internal class HttpRequest(val method: String, val url: String, val headers: Map<String, String>)

/** One request that Swift's transport is sending. */
internal class SwiftExchange(private val request: TransportRequest) {
    private val response = CompletableDeferred<TransportResponse>()
    private val chunks = Channel<ByteArray>(Channel.RENDEZVOUS)
    private val released = CompletableDeferred<Unit>()

    fun describe(): HttpRequest = HttpRequest(request.method, request.url, request.headers.entries.toMap())

    fun reportProgress() {
        request.reportProgress()
    }

    fun begin(head: Call.Head) {
        response.complete(TransportResponse(head.status, HeaderList(head.headers.toList()), chunks.receiveAsFlow()))
    }

    suspend fun add(chunk: ByteArray) {
        chunks.send(chunk)
    }

    fun end(fault: NetworkFault?) {
        val exception = fault?.run {
            TransportException(message, SwiftException(Failure("network", message, urlErrorCode = urlErrorCode)), isTimeout, wasSent)
        }
        if (exception != null) response.completeExceptionally(exception)
        chunks.close(exception)
    }

    suspend fun awaitResponse(): TransportResponse = response.await()

    suspend fun awaitRelease() {
        released.await()
    }

    fun release() {
        released.complete(Unit)
        chunks.cancel()
    }
}
