package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.newReader
import dev.turbostream.reactrouter.internal.html.PageTraits
import dev.turbostream.reactrouter.internal.html.StreamOrPage
import dev.turbostream.reactrouter.internal.joinBytes
import kotlin.concurrent.Volatile

private const val EXCERPT_BYTES = 64 * 1024

/** A response's body as far as it has arrived. It is scanned as a stream or a page, and its beginning is kept for an error. */
internal class Body(private val head: Head, format: TurboStream, private val keepsBytes: Boolean) {
    private class Excerpt(val chunk: ByteArray, val earlier: Excerpt?) {
        val size: Int = chunk.size + (earlier?.size ?: 0)
    }

    private val reader = format.newReader()
    private val announcedSize = head.headers["Content-Length"]?.toIntOrNull() ?: 0
    private val input = StreamOrPage(reader, announcedSize)

    @Volatile var receivedSize: Int = 0
        private set

    // The timer that ends the wait for a foreign body reads these on another thread.
    @Volatile private var excerpt: Excerpt? = null

    /** The scanner's refusal, else what ended the body early. */
    @Volatile var fault: Throwable? = null
        private set

    val root: StreamNode? get() = reader.root
    val isPage: Boolean get() = input.isPage
    val traits: PageTraits get() = input.traits
    val hasPendingPromises: Boolean get() = reader.hasPendingPromises
    val hasRejectedPromises: Boolean get() = reader.hasRejectedPromises
    val isOtherFormat: Boolean get() = (fault as? TurboStreamSyntaxError)?.kind == TurboStreamSyntaxError.Kind.NotTurboStream

    /**
     * Whether the body is not the router's, and so is only quoted in an error. The router's own error page has data, and does not count.
     */
    val isForeign: Boolean get() = isOtherFormat || (head.isForeignError && !isPage)

    val wantsMore: Boolean get() = if (isForeign) excerptSize < EXCERPT_BYTES else fault == null

    /** Whether the root has arrived, and every promise has settled. */
    val isSettled: Boolean get() = root != null && !hasPendingPromises

    /** Whether only the end of the response is still to come. */
    val isComplete: Boolean get() = isSettled && receivedSize == announcedSize

    private val excerptSize: Int get() = excerpt?.size ?: 0

    fun feed(chunk: ByteArray) {
        receivedSize += chunk.size
        if (keepsBytes || excerptSize < EXCERPT_BYTES) excerpt = Excerpt(chunk, excerpt)
        scan { input.feed(chunk) }
    }

    /** [failure] is null if the response came to its end. */
    fun end(failure: Throwable?) {
        if (failure == null) scan { input.finish() } else fault = fault ?: failure
    }

    fun failPromises(cause: Throwable) {
        reader.fail(cause)
    }

    /** All that has arrived with `keepsBytes`, and otherwise its beginning. */
    fun bytes(): ByteArray = joinBytes(generateSequence(excerpt) { it.earlier }.map { it.chunk }.toList().asReversed())

    fun text(): String {
        val bytes = bytes()
        return bytes.decodeToString(0, minOf(bytes.size, EXCERPT_BYTES))
    }

    private inline fun scan(step: () -> Unit) {
        if (fault != null || (head.isForeignError && input.isStream)) return
        try {
            step()
        } catch (refusal: TurboStreamSyntaxError) {
            fault = refusal
        }
    }
}
