package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.table.IntList
import kotlinx.cinterop.ByteVar
import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.addressOf
import kotlinx.cinterop.convert
import kotlinx.cinterop.plus
import kotlinx.cinterop.reinterpret
import kotlinx.cinterop.usePinned
import platform.posix.memcpy

internal class Bytes(val array: ByteArray, val start: Int, val end: Int)

/** What to append to each of Swift's `SlotArrays`. A slot is three numbers: its kind, its start and its end. */
@InternalTurboStreamApi
public class SlotBatch internal constructor(private val numbers: List<IntList>, private val text: List<Bytes>) {
    /** How many numbers there are for the slots, the extra slots and the references. */
    public val counts: List<Int> get() = numbers.map { it.size }

    public val textSize: Int get() = text.sumOf { it.end - it.start }

    /** Writes those numbers in that order, and then the text. */
    @OptIn(ExperimentalForeignApi::class)
    public fun copyTo(target: COpaquePointer?, size: Int) {
        check(size == counts.sum() * Int.SIZE_BYTES + textSize) { "The buffer does not fit the slots." }
        var next = target?.reinterpret<ByteVar>()
        for (list in numbers.filter { it.size > 0 }) {
            list.items.usePinned { memcpy(next, it.addressOf(0), (list.size * Int.SIZE_BYTES).convert()) }
            next += list.size * Int.SIZE_BYTES
        }
        for (bytes in text.filter { it.end > it.start }) {
            bytes.array.usePinned { memcpy(next, it.addressOf(bytes.start), (bytes.end - bytes.start).convert()) }
            next += bytes.end - bytes.start
        }
    }
}
