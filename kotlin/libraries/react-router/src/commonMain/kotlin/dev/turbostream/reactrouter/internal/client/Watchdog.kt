package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.TransportException
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.concurrent.Volatile
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds

/** A transport's own timeout must come first, as only that tells its library to leave a dead connection. */
private val TRANSPORT_HEAD_START = 200.milliseconds

/**
 * Ends a request that makes no progress for [idleTimeout]. Engines differ in which timeouts they have, and some have none.
 * Without [needsTimer], the transport enforces the timeout itself.
 */
internal class Watchdog(val idleTimeout: Duration, needsTimer: Boolean) {
    private val progress = if (needsTimer && idleTimeout.isFinite()) Channel<Unit>(Channel.CONFLATED) else null

    @Volatile private var isWaitingForUpload = false

    fun reset() {
        progress?.trySend(Unit)
    }

    /** A slow source of an upload is not the server's silence. */
    fun pausedWhileWaitingFor(chunks: Flow<ByteArray>): Flow<ByteArray> = flow {
        try {
            isWaitingForUpload = true
            chunks.collect { chunk ->
                reset()
                isWaitingForUpload = false
                emit(chunk)
                isWaitingForUpload = true
            }
        } finally {
            reset()
            isWaitingForUpload = false
        }
    }

    suspend fun watch(send: suspend () -> Unit) {
        try {
            if (progress != null) sendWithTimer(progress, send) else send()
        } catch (failure: TransportException) {
            if (!failure.isTimeout) throw failure
            // Name idleTimeout in every timeout's message, as a caller may not know that it exists.
            throw TransportException("${failure.message} (idleTimeout is $idleTimeout)", failure.cause, isTimeout = true, failure.wasSent)
        }
    }

    private suspend fun sendWithTimer(progress: Channel<Unit>, send: suspend () -> Unit): Unit = coroutineScope {
        val timer = launch(start = CoroutineStart.UNDISPATCHED) { failAfterSilence(progress) }
        send()
        timer.cancel()
    }

    private suspend fun failAfterSilence(progress: Channel<Unit>): Nothing {
        do {
            delay(TRANSPORT_HEAD_START)
        } while (withTimeoutOrNull(idleTimeout) { progress.receive() } != null || isWaitingForUpload)
        // The message names both causes, as no engine reports whether a request is still waiting in its queue.
        throw TransportException("The server was silent, or the request is still waiting in the HTTP client's queue", isTimeout = true)
    }
}
