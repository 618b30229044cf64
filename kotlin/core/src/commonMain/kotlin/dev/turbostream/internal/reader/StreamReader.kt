package dev.turbostream.internal.reader

import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.base.StreamLock
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.scan.FrameScanner
import dev.turbostream.internal.scan.Source
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.values.Document

/**
 * Feeds chunks through the scanner and settles promises as their frames end. It knows nothing of coroutines.
 *
 * With [isDynamic], each frame's value is built at once, so an unknown tag is a fault of the stream. Otherwise nothing is
 * built until it is asked for, and an unknown tag matters only to a class that reads it.
 */
internal class StreamReader(settings: Settings, private val isDynamic: Boolean) {
    // A reference and its separator take at least two bytes.
    private val table = SlotTable(maxRefs = settings.limits.maxBytes / 2 + 2)
    private val document = Document(if (isDynamic) settings else settings.copy(keepUnknownTags = true), table, StreamLock())
    private val input = Utf8Input()
    private val source = Source(table, settings.limits)
    private val scanner = FrameScanner(source)
    private var root: StreamNode? = null

    /** Called when the root frame ends, before any later frame is read. */
    var onRoot: (StreamNode) -> Unit = {}

    fun feed(chunk: ByteArray) {
        scan(input.convert(chunk), mayKeep = false)
    }

    fun feed(chunk: String) {
        // Each character takes at least a byte, so nothing past this could be within the limit.
        val room = source.limits.maxBytes - source.end
        scan(input.convert(if (chunk.length - 2 > room) chunk.take(room + 2) else chunk), mayKeep = true)
    }

    /** The result reads from [bytes], without a copy. */
    fun readWhole(bytes: ByteArray): StreamNode {
        scan(input.convert(bytes), mayKeep = true)
        return finish()
    }

    fun readWhole(text: String): StreamNode {
        feed(text)
        return finish()
    }

    fun finish(): StreamNode {
        scanner.finish(input.isInsideCharacter)
        return checkNotNull(root)
    }

    /** Ends every pending promise with [cause]. */
    fun fail(cause: Throwable) {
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
        table.coverWithValues()
        if (isDynamic) document.values.valueOf(scanner.value)
        val promise = scanner.promise
        if (promise != null) {
            promise.settle(scanner.isRejection, scanner.value)
        } else {
            onRoot(StreamNode(document, scanner.value).also { root = it })
        }
    }
}
