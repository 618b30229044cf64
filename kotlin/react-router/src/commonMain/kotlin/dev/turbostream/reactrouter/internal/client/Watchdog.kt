package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.TransportException
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds

/** A transport's own timeout must come first, as only that tells its library to leave a dead connection. */
private val GRACE = 200.milliseconds

/** Ends a request whose server is silent for [idleTimeout]. Engines differ in which timeouts they have, and some have none. */
internal class Watchdog(val idleTimeout: Duration) {
    private val signsOfLife = Channel<Unit>(Channel.CONFLATED)

    fun reset() {
        signsOfLife.trySend(Unit)
    }

    suspend fun watch(send: suspend () -> Unit) {
        try {
            coroutineScope {
                val timer = launch(start = CoroutineStart.UNDISPATCHED) { if (idleTimeout.isFinite()) failAfterSilence() }
                send()
                timer.cancel()
            }
        } catch (failure: TransportException) {
            if (!failure.isTimeout) throw failure
            // Whichever timeout it was, this is the one that a caller may not know of.
            throw TransportException("${failure.message} (idleTimeout is $idleTimeout)", failure.cause, isTimeout = true)
        }
    }

    private suspend fun failAfterSilence(): Nothing {
        do {
            delay(GRACE)
        } while (withTimeoutOrNull(idleTimeout) { signsOfLife.receive() } != null)
        throw TransportException("The server was silent", isTimeout = true)
    }
}
