package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.internal.joinBytes
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.withTimeoutOrNull

private const val KEPT_BYTES = 64 * 1024
private const val PATIENCE_MILLIS = 2000L

/** A response's body, whose beginning is kept in case it turns out not to be the router's. */
internal class ResponseBody(private val connection: Connection) {
    private val kept = ArrayList<ByteArray>()
    private var size = 0

    /** Null at the end. */
    suspend fun nextChunk(): ByteArray? = connection.nextChunk()?.also {
        if (size < KEPT_BYTES) {
            kept.add(it)
            size += it.size
        }
    }

    /** Reads on, within bounds of size and time, and returns the fault that ended the body if one did. */
    suspend fun readRest(): Throwable? = withTimeoutOrNull(PATIENCE_MILLIS) {
        val outcome = runCatching { while (size < KEPT_BYTES) nextChunk() ?: break }
        ensureActive()
        outcome.exceptionOrNull()
    }

    fun text(): String = joinBytes(kept).decodeToString(0, minOf(size, KEPT_BYTES))
}
