package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.base.StreamLock
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.scan.FrameScanner
import dev.turbostream.internal.scan.PromiseRegistry
import dev.turbostream.internal.scan.Source
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.values.Document

/** Takes an input in chunks: a [StreamReader], or a stage in front of one. */
@InternalTurboStreamApi
public interface ChunkSink {
    public fun feed(chunk: ByteArray)

    /** Checks that the input may end here, and returns the root. */
    public fun finish(): StreamNode
}

/**
 * Feeds chunks through the scanner and settles promises as their frames end. It knows nothing of coroutines.
 *
 * With [isDynamic], each frame's value is built at once, so an unknown tag is a fault of the stream. Otherwise nothing is
 * built until it is asked for, and an unknown tag matters only to a class that reads it.
 */
@InternalTurboStreamApi
public class StreamReader internal constructor(private val settings: Settings, private val isDynamic: Boolean) : ChunkSink {
    // A reference and its separator take at least two bytes.
    private val table = SlotTable(maxRefs = settings.limits.maxBytes / 2 + 2)
    private val document = Document(if (isDynamic) settings else settings.copy(keepUnknownTags = true), table, StreamLock())
    private val input = Utf8Input()
    private val source = Source(table, settings.limits)
    private val promises = PromiseRegistry(source)
    private val scanner = FrameScanner(source, promises)

    /** Null until the root frame has ended. */
    public var root: StreamNode? = null
        private set

    /** Called when the root frame ends, before any later frame is read. */
    internal var onRoot: ((StreamNode) -> Unit)? = null

    public val maxBytes: Int get() = settings.limits.maxBytes

    /** How many bytes of the stream have arrived. */
    public val size: Int get() = source.end

    /** A promise whose frame has begun to arrive is pending too. */
    public val hasPendingPromises: Boolean
        get() = document.lock.locked { promises.pending > 0 || scanner.promise?.state == PromiseCell.State.Pending }

    public val hasRejectedPromises: Boolean
        get() = document.lock.locked { table.promises.any { it.state == PromiseCell.State.Rejected } }

    /** Says how many bytes the input is likely to have, which spares copies as they arrive. */
    public fun announceSize(size: Int) {
        source.announcedSize = minOf(size, maxBytes)
    }

    override fun feed(chunk: ByteArray) {
        scan(input.convert(chunk), mayKeep = false)
    }

    internal fun feed(chunk: String) {
        // Each character takes at least a byte, so nothing past this could be within the limit.
        val room = source.limits.maxBytes - source.end
        scan(input.convert(if (chunk.length - 2 > room) chunk.take(room + 2) else chunk), mayKeep = true)
    }

    /** The result reads from [bytes], without a copy. */
    internal fun readWhole(bytes: ByteArray): StreamNode {
        scan(input.convert(bytes), mayKeep = true)
        return finish()
    }

    internal fun readWhole(text: String): StreamNode {
        feed(text)
        return finish()
    }

    /** The reader's own buffer, with room for [count] bytes after [size], for a stage that bounds its input and writes UTF-8 there. */
    public fun reserve(count: Int): ByteArray = document.lock.locked {
        source.reserve(count)
        table.bytes
    }

    /** Reads what was written into the buffer, up to [end]. */
    public fun commit(end: Int): Unit = document.lock.locked {
        source.end = end
        while (scanner.nextFrame()) deliverFrame()
    }

    /** In place of [feed] and [commit], for an input that is JSON. */
    public fun jsonFrames(): JsonFrames = JsonFrames(this, document, source, promises)

    override fun finish(): StreamNode {
        scanner.finish(input.isInsideCharacter)
        if (promises.pending > 0) endWithPromisesPending()
        return checkNotNull(root)
    }

    private fun endWithPromisesPending() {
        val problem = "The stream ends with ${promises.pending} of its promises pending. The response was cut off; request it again"
        val advice = ". To read what did arrive, set allowPartialInput in TurboStream { }, or give the command --partial"
        val kind = TurboStreamSyntaxError.Kind.Truncated
        if (!settings.allowPartialInput) source.refuse(kind, problem + advice, source.end)
        fail(TurboStreamSyntaxError(kind, source.frame, source.end, problem))
    }

    internal fun deliverRoot(node: StreamNode) {
        root = node
        onRoot?.invoke(node)
    }

    /** Ends every pending promise with [cause]. */
    public fun fail(cause: Throwable) {
        document.lock.locked { table.promises.forEach { it.fail(cause) } }
    }

    private fun scan(utf8: ByteArray, mayKeep: Boolean) {
        document.lock.locked {
            source.allowsLoneSurrogates = input.hasLoneSurrogates
            val fits = source.append(utf8, mayKeep)
            while (scanner.nextFrame()) deliverFrame()
            if (!fits) source.refuseLimit("The input is too large", "maxBytes", source.limits.maxBytes, source.end)
        }
    }

    private fun deliverFrame() {
        table.finishSlots()
        if (isDynamic) document.values.valueOf(scanner.value)
        val promise = scanner.promise
        if (promise != null) {
            promise.settle(scanner.isRejection, scanner.value)
        } else {
            deliverRoot(StreamNode(document, scanner.value))
        }
    }
}
