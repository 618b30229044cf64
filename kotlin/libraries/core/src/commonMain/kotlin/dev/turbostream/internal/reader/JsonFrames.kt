package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.scan.JsonScanner
import dev.turbostream.internal.scan.PromiseRegistry
import dev.turbostream.internal.scan.Source
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.values.Document

/** Builds a root and settles its promises from pieces of plain JSON, so that such a page is read as a stream is. */
@InternalTurboStreamApi
public class JsonFrames internal constructor(
    private val reader: StreamReader,
    private val document: Document,
    private val source: Source,
    private val promises: PromiseRegistry,
) {
    private val table = document.table.apply { maxRefs = Int.MAX_VALUE }
    private val scanner = JsonScanner(source)

    public val undefined: StreamNode get() = StreamNode(document, Sentinel.UNDEFINED)

    /** Reads the JSON that was written into [StreamReader.reserve]'s array, up to [end]. That needs room for one more byte. */
    public fun readValue(end: Int): StreamNode = node {
        // Add a terminator, as the lexer cannot tell that a number has ended until it sees the next byte.
        table.bytes[end] = ' '.code.toByte()
        source.end = end + 1
        scanner.scanValue()
    }

    public fun newPromise(): StreamNode = node { scanner.add(SlotKind.PROMISE, promises.declare(table.size, source.end), 0) }

    public fun newError(message: String): StreamNode = node {
        val slot = scanner.add(SlotKind.ERROR, 0, 0)
        table.finishSlots()
        table.values[slot] = TurboStreamJsError(message, null)
        slot
    }

    /** As `Object.assign` does. [target] is an object that has not been delivered, and each key a string. */
    public fun assign(target: StreamNode, fields: List<Pair<StreamNode, StreamNode>>): Unit = document.lock.locked {
        val start = table.refCount
        for (index in table.starts[target.ref] until table.ends[target.ref]) table.addRef(table.refs[index])
        for ((key, value) in fields) {
            table.addRef(key.ref)
            table.addRef(value.ref)
        }
        table.starts[target.ref] = start
        table.ends[target.ref] = table.refCount
        document.values.dropRepeatedKeys(target.ref)
    }

    public fun deliverRoot(root: StreamNode): Unit = document.lock.locked {
        source.frame++
        reader.deliverRoot(root)
    }

    public fun settle(promise: StreamNode, isRejected: Boolean, value: StreamNode): Unit = document.lock.locked {
        promises.claim(table.promise(promise.ref).id, source.end).settle(isRejected, value.ref)
    }

    private inline fun node(addSlot: () -> Int): StreamNode = document.lock.locked {
        val slot = addSlot()
        table.finishSlots()
        StreamNode(document, slot)
    }
}
