package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.reader.newReader
import dev.turbostream.reactrouter.internal.joinBytes
import dev.turbostream.reactrouter.internal.page.StreamOrPage
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.withTimeoutOrNull

private const val KEPT_BYTES = 64 * 1024
private const val KEPT_PAGE_BYTES = 4 * 1024 * 1024
private const val PATIENCE_MILLIS = 2000L

/** A response's body, whose beginning is kept in case it turns out not to be the router's. */
internal class ResponseBody(private val connection: Connection) {
    private val kept = ArrayList<ByteArray>()
    private var size = 0

    /** A page holds its data near its end. */
    private val limit: Int get() = if (isHtml) KEPT_PAGE_BYTES else KEPT_BYTES
    private val isHtml: Boolean get() = kept.firstOrNull()?.firstOrNull { it > ' '.code }?.toInt() == '<'.code

    /** Null at the end. */
    suspend fun nextChunk(): ByteArray? = connection.nextChunk()?.also {
        if (size < limit) {
            kept.add(it)
            size += it.size
        }
    }

    /** Reads on, within bounds of size and time, and returns the fault that ended the body if one did. */
    suspend fun readRest(): Throwable? = withTimeoutOrNull(PATIENCE_MILLIS) {
        val outcome = runCatching { while (size < limit) nextChunk() ?: break }
        ensureActive()
        outcome.exceptionOrNull()
    }

    fun isJsonPage(format: TurboStream): Boolean {
        val page = StreamOrPage(format.newReader())
        try {
            if (isHtml) kept.forEach(page::feed)
        } catch (_: TurboStreamSyntaxError) {
            // Whatever it is, it is reported as an answer that is not the router's.
        }
        return page.isJsonPage
    }

    fun text(): String = joinBytes(kept).decodeToString(0, minOf(size, KEPT_BYTES))
}
