package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsUrl
import dev.turbostream.Limits
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.tagOf

/** In the order of Swift's `Slot.Kind`, which says what the start and the end of each mean. */
private enum class Kind {
    Undefined,
    Null,
    False,
    True,
    Integer,
    Number,
    Text,
    EscapedText,
    BigInt,
    Date,
    Array,
    Object,
    Map,
    Alias,
    Promise,
    ResolvedPromise,
}

/**
 * Hands the slots of [node]'s stream to the Swift package, each once. Only one thread at a time may call [nextBatch].
 *
 * A slot keeps its number. An error, a RegExp or a tagged value becomes the object that it is in JSON. The parts of that object are
 * extra slots, which have negative references and follow the format's own sentinels.
 */
@InternalTurboStreamApi
public class SlotExport(node: StreamNode) {
    private val document = node.document
    private val table = document.table

    // How much the earlier batches held.
    private var slotCount = 0
    private var extraCount = 0
    private var refCount = 0
    private var textSize = 0
    private var inputEnd = 0

    public val limits: Limits get() = document.settings.limits

    /** The number by which Swift knows [node]. */
    public fun refOf(node: StreamNode): Int = node.ref

    public fun promiseAt(slot: Int): PromiseNode = StreamNode(document, slot).promise()

    /** The slots of the frames that have ended since the last batch; null if there are none. */
    public fun nextBatch(): SlotBatch? = document.lock.locked {
        val isFirst = extraCount == 0
        if (!isFirst && slotCount == table.finishedSize) return null
        val batch = BatchWriter()
        if (isFirst) batch.addSentinels()
        while (slotCount < table.finishedSize) batch.addSlot(slotCount++)
        batch.finish()
    }

    private inner class BatchWriter {
        private val slots = IntList(3 * (table.finishedSize - slotCount))
        private val extraSlots = IntList()

        // A first batch is usually nearly all of the stream.
        private val refs = IntList(if (slotCount == 0) table.refCount else 0)

        // Its text is the part of the input that its slots point into, and then what had to be written anew.
        private val input = Bytes(table.bytes, inputEnd, endOfNewText())
        private val inputShift = textSize - input.start
        private var written = ByteArray(0)
        private var writtenSize = 0

        init {
            inputEnd = input.end
            textSize += input.end - input.start
        }

        fun finish(): SlotBatch = SlotBatch(listOf(slots, extraSlots, refs), listOf(input, Bytes(written, 0, writtenSize)))

        private fun endOfNewText(): Int {
            var end = inputEnd
            for (slot in slotCount until table.finishedSize) {
                if (table.isString(slot) || table.kindOf(slot) == SlotKind.NUMBER) end = maxOf(end, table.ends[slot])
            }
            return end
        }

        fun addSentinels() {
            for (ref in Sentinel.HOLE downTo Sentinel.UNDEFINED) {
                when (table.kindOf(ref)) {
                    SlotKind.UNDEFINED -> extraSlots.addSlot(Kind.Undefined)
                    SlotKind.NULL -> extraSlots.addSlot(Kind.Null)
                    else -> extraSlots.addText(Kind.Number, Sentinel.number(ref).toString())
                }
                extraCount++
            }
        }

        fun addSlot(slot: Int) {
            val start = table.starts[slot]
            when (table.kindOf(slot)) {
                SlotKind.ASCII, SlotKind.UTF8 -> addInputText(Kind.Text, slot)
                SlotKind.ESCAPED -> addInputText(Kind.EscapedText, slot)
                SlotKind.NUMBER -> addInputText(Kind.Number, slot)
                SlotKind.INT -> slots.addSlot(Kind.Integer, start)
                SlotKind.TRUE -> slots.addSlot(Kind.True)
                SlotKind.FALSE -> slots.addSlot(Kind.False)
                SlotKind.NULL -> slots.addSlot(Kind.Null)
                in SlotKind.DATE..SlotKind.ERROR -> slots.addValue(table.literal(slot))
                SlotKind.ARRAY, SlotKind.SET -> addContainer(Kind.Array, slot)
                SlotKind.OBJECT -> addContainer(Kind.Object, slot)
                SlotKind.MAP -> addContainer(Kind.Map, slot)
                SlotKind.PROMISE -> addPromise(slot)
                SlotKind.CLASS_INSTANCE -> slots.addSlot(Kind.Alias, table.refs[start])
                SlotKind.TAGGED -> slots.addValue(meaningOfTag(slot))
                else -> slots.addSlot(Kind.Undefined)
            }
        }

        private fun addInputText(kind: Kind, slot: Int) {
            slots.addSlot(kind, table.starts[slot] + inputShift, table.ends[slot] + inputShift)
        }

        private fun addContainer(kind: Kind, slot: Int) {
            document.values.dropRepeats(slot)
            val start = refCount
            for (index in table.starts[slot] until table.ends[slot]) addRef(table.refs[index])
            slots.addSlot(kind, start, refCount)
        }

        private fun addPromise(slot: Int) {
            val cell = table.promise(slot)
            slots.addSlot(if (cell.state == PromiseCell.State.Resolved) Kind.ResolvedPromise else Kind.Promise, slot, cell.ref)
        }

        /** Swift's formats have only React Router's plugins, which pass their arguments on. So those need not be built. */
        private fun meaningOfTag(slot: Int): Any? {
            val tag = table.tagOf(slot)
            val arguments = StreamNode(document, slot).parts()
            val plugin = document.settings.tags[tag]
            return plugin?.let { runCatching { it(arguments) }.getOrNull() } ?: mapOf("tag" to tag, "arguments" to arguments)
        }

        private fun IntList.addValue(value: Any?) {
            when (value) {
                is StreamNode -> addSlot(Kind.Alias, value.ref)

                is String -> addText(Kind.Text, value)

                is JsUrl -> addText(Kind.Text, value.url)

                is JsSymbol -> addText(Kind.Text, value.symbolFor)

                is JsBigInt -> addText(Kind.BigInt, withoutLeadingZeros(value.value))

                is JsDate -> addDate(value.timestamp)

                is JsRegExp -> addValue(mapOf("pattern" to value.pattern, "flags" to value.flags.joinToString("")))

                is TurboStreamJsError -> addValue(
                    listOfNotNull(
                        value.jsErrorType?.let {
                            "name" to it
                        },
                        "message" to value.message,
                    ).toMap(),
                )

                is List<*> -> addParts(Kind.Array, value)

                is Map<*, *> -> addParts(Kind.Object, value.flatMap { listOf(it.key, it.value) })

                else -> addSlot(Kind.Null)
            }
        }

        private fun IntList.addDate(timestamp: Double) {
            val millis = timestamp.toLong()
            if (timestamp.isNaN()) addSlot(Kind.Null) else addSlot(Kind.Date, (millis shr Int.SIZE_BITS).toInt(), millis.toInt())
        }

        private fun IntList.addParts(kind: Kind, parts: List<Any?>) {
            val partRefs = parts.map { part -> if (part is StreamNode) part.ref else addExtraSlot(part) }
            val start = refCount
            partRefs.forEach(::addRef)
            addSlot(kind, start, refCount)
        }

        private fun addExtraSlot(value: Any?): Int {
            extraSlots.addValue(value)
            return -++extraCount
        }

        private fun addRef(ref: Int) {
            refs.add(ref)
            refCount++
        }

        private fun IntList.addText(kind: Kind, value: String) {
            val bytes = value.encodeToByteArray()
            if (writtenSize + bytes.size > written.size) written = written.copyOf(2 * writtenSize + bytes.size)
            bytes.copyInto(written, writtenSize)
            addSlot(kind, textSize, textSize + bytes.size)
            writtenSize += bytes.size
            textSize += bytes.size
        }

        private fun IntList.addSlot(kind: Kind, start: Int = 0, end: Int = 0) {
            add(kind.ordinal)
            add(start)
            add(end)
        }
    }
}

private fun withoutLeadingZeros(integer: String): String {
    val digits = integer.removePrefix("-").trimStart('0')
    return when {
        digits.isEmpty() -> "0"
        integer.startsWith('-') -> "-$digits"
        else -> digits
    }
}
