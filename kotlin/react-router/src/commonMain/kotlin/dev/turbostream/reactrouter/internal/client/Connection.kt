package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.isActive
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Duration

private const val CHUNKS_AHEAD = 4

/** One request in flight in [scope], whose body is pulled chunk by chunk. No failure of it reaches that scope. */
@OptIn(DelicateCoroutinesApi::class)
internal class Connection(
    scope: CoroutineScope,
    private val transport: Transport,
    private val idleTimeout: Duration,
    makeRequest: (onProgress: () -> Unit) -> TransportRequest,
) : AutoCloseable {
    private val signsOfLife = Channel<Unit>(Channel.CONFLATED)
    private val request = makeRequest { signsOfLife.trySend(Unit) }

    // Failures travel as values, so that they follow the chunks before them, and arrive as the very objects that were thrown.
    private val response = CompletableDeferred<Result<TransportResponse>>()
    private val chunks = Channel<ByteArray>(CHUNKS_AHEAD)
    private val end = CompletableDeferred<Throwable?>()

    // Atomic, so that a waiting caller is answered even in a scope that is already cancelled.
    private val job = scope.launch(start = CoroutineStart.ATOMIC) {
        val sending = coroutineContext.job
        val watchdog = launch { watch(sending) }
        try {
            ensureActive()
            transport.send(request) { arrived ->
                request.reportProgress()
                response.complete(Result.success(arrived))
                arrived.body.collect {
                    request.reportProgress()
                    if (it.isNotEmpty()) chunks.send(it)
                }
            }
            finish(null)
        } catch (failure: Throwable) {
            finish(if (isActive) failure else CancellationException("The request was cancelled"))
        } finally {
            watchdog.cancel()
        }
    }

    suspend fun awaitResponse(): TransportResponse = response.await().getOrThrow()

    /** Null at the body's end. */
    suspend fun nextChunk(): ByteArray? = chunks.receiveCatching().getOrNull() ?: end.await()?.let { throw it }

    override fun close() {
        job.cancel()
    }

    /** Engines differ in which timeouts they have, and some have none. */
    private suspend fun watch(sending: Job) {
        if (idleTimeout.isInfinite()) return
        while (withTimeoutOrNull(idleTimeout) { signsOfLife.receive() } != null) continue
        finish(TransportException("The server was silent for $idleTimeout, which is the client's idleTimeout", isTimeout = true))
        sending.cancel()
    }

    private fun finish(failure: Throwable?) {
        end.complete(failure)
        if (!response.isCompleted) response.complete(Result.failure(failure ?: TransportException("The transport gave no response")))
        chunks.close()
    }
}
