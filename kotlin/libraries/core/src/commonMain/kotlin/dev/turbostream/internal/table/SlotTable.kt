package dev.turbostream.internal.table

import dev.turbostream.TurboStreamSyntaxError
import kotlin.jvm.JvmField

/** Every slot of a stream, in parallel arrays of primitives. [SlotKind] says what a slot's start and end mean. */
internal class SlotTable(var maxRefs: Int = Int.MAX_VALUE) {
    @JvmField var bytes: ByteArray = ByteArray(0)

    @JvmField var size: Int = 0

    /** The slots from here on belong to a frame that has not ended, and are not checked yet. */
    var finishedSize: Int = 0
        private set

    @JvmField var kinds: ByteArray = ByteArray(0)

    @JvmField var starts: IntArray = IntArray(0)

    @JvmField var ends: IntArray = IntArray(0)

    /** What has been built from each slot so far, which makes a shared slot one instance. */
    @JvmField var values: Array<Any?> = arrayOfNulls(0)

    @JvmField var refs: IntArray = IntArray(0)

    @JvmField var refCount: Int = 0

    /** False while no slot stands for another value, which spares typed decoding a check of each field. */
    @JvmField var hasIndirections: Boolean = false

    val promises: ArrayList<PromiseCell> = ArrayList()

    /** For each frame, its first slot and then its offset, so that a fault found later can say where it is. */
    private val frames = IntList()
    private val strings = Strings()

    fun add(kind: Int, start: Int, end: Int): Int {
        if (size == kinds.size) resizeSlots(grown(size))
        kinds[size] = kind.toByte()
        starts[size] = start
        ends[size] = end
        if (kind >= SlotKind.PROMISE) hasIndirections = true
        return size++
    }

    fun addRef(ref: Int) {
        if (refCount == refs.size) growRefs()
        refs[refCount++] = ref
    }

    fun growRefs(): IntArray = refs.copyOf(minOf(grown(refs.size), maxRefs)).also { refs = it }

    fun resizeSlots(capacity: Int) {
        kinds = kinds.copyOf(capacity)
        starts = starts.copyOf(capacity)
        ends = ends.copyOf(capacity)
    }

    /** [values] grows only for finished slots, so that a frame without end costs less memory before it is refused. */
    fun finishSlots() {
        finishedSize = size
        if (values.size < size) values = values.copyOf(maxOf(size, values.size + values.size / 2))
    }

    fun beginFrame(offset: Int) {
        frames.add(size)
        frames.add(offset)
    }

    fun kindOf(ref: Int): Int = when {
        ref >= 0 -> kinds[ref].toInt()
        ref == Sentinel.NULL -> SlotKind.NULL
        ref == Sentinel.UNDEFINED || ref == Sentinel.HOLE -> SlotKind.UNDEFINED
        else -> SlotKind.SPECIAL_NUMBER
    }

    fun isString(ref: Int): Boolean = ref >= 0 && kinds[ref] <= SlotKind.ESCAPED

    fun string(slot: Int): String =
        values[slot] as String? ?: text(kinds[slot].toInt(), starts[slot], ends[slot]).also { values[slot] = it }

    fun text(kind: Int, start: Int, end: Int): String = when (kind) {
        SlotKind.ASCII -> strings.ascii(bytes, start, end)
        SlotKind.UTF8 -> strings.utf8(bytes, start, end)
        else -> strings.escaped(bytes, start, end)
    }

    fun promise(slot: Int): PromiseCell = promises[starts[slot]]

    fun refusal(kind: TurboStreamSyntaxError.Kind, slot: Int, problem: String, cause: Throwable? = null): TurboStreamSyntaxError {
        var low = 0
        var high = frames.size / 2 - 1
        while (low < high) {
            val middle = (low + high + 1) ushr 1
            if (frames[2 * middle] <= slot) low = middle else high = middle - 1
        }
        return TurboStreamSyntaxError(kind, low, if (frames.size == 0) 0 else frames[2 * low + 1], problem, cause)
    }
}
