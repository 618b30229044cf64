package dev.turbostream.internal.scan

import dev.turbostream.Limits
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.Words
import dev.turbostream.internal.base.limitAdvice
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.grown
import kotlin.jvm.JvmField

/** The bytes that have arrived, and how far the scanner has come. They are kept in [table], whose slots point into them. */
internal class Source(val table: SlotTable, val limits: Limits) {
    @JvmField var end: Int = 0

    @JvmField var position: Int = 0

    @JvmField var words: Words = Words(table.bytes)

    /** How long the input is said to be. That may be untrue, so it only guides how the buffers grow. */
    var announcedSize: Int = 0

    /** How many bytes are likely to follow [position] in the buffer as it is now. */
    val likelyUnread: Int get() = maxOf(end, minOf(announcedSize, table.bytes.size)) - position

    var frame: Int = 0
    var allowsLoneSurrogates: Boolean = false

    /** Whether the input has shown anything that plain JSON or turbo-stream 3 would not have. */
    @JvmField var looksLikeStream: Boolean = false

    /** Adds as much of [chunk] as the size limit allows, and tells whether that was all of it. */
    fun append(chunk: ByteArray, mayKeep: Boolean): Boolean {
        val count = minOf(chunk.size, limits.maxBytes - end)
        if (end == 0 && mayKeep) {
            keep(chunk)
        } else if (end == 0 && count >= announcedSize) {
            // Unlike a new array, a copy need not be cleared first.
            keep(chunk.copyOf(count))
        } else {
            reserve(count)
            chunk.copyInto(table.bytes, end, 0, count)
        }
        end += count
        return count == chunk.size
    }

    /** Makes room for [count] more bytes. */
    fun reserve(count: Int) {
        if (count <= table.bytes.size - end) return
        // Growing copies the buffer, so a small one grows fourfold. A large one only doubles, to waste less memory.
        val grown = if (end < SMALL_BUFFER) end * 4 else minOf(end, limits.maxBytes / 2) * 2
        val capacity = if (announcedSize >= end + count) minOf(announcedSize, maxOf(grown, MAX_PREALLOCATED_SIZE)) else grown
        keep(table.bytes.copyOf(maxOf(end + count, capacity)))
    }

    /** Grows a full table by at least [expected] slots. */
    fun growSlots(expected: Int) {
        // Each slot needs a reference to it, so a valid stream within the size limit cannot have more than this.
        val most = limits.maxBytes / 8 + 100_000
        if (table.size >= most) refuseLimit("The input has more values than fit its size limit", "maxBytes", limits.maxBytes)
        table.resizeSlots(minOf(most, maxOf(grown(table.size), table.size + expected)))
    }

    private fun keep(bytes: ByteArray) {
        table.bytes = bytes
        words = Words(bytes)
    }

    /** Moves to the next byte that is no whitespace and returns it, or -1 if it has not arrived. */
    fun peekPastWhitespace(): Int {
        val bytes = table.bytes
        while (position < end) {
            val byte = bytes[position].toInt() and 0xFF
            if (byte != ' '.code && byte != '\n'.code && byte != '\r'.code && byte != '\t'.code) return byte
            position++
        }
        return -1
    }

    fun excerpt(start: Int, until: Int): String = quoted(table.bytes.decodeToString(start, minOf(until, start + 100)))

    fun refuse(kind: TurboStreamSyntaxError.Kind, problem: String, offset: Int = position): Nothing =
        throw TurboStreamSyntaxError(kind, frame, offset, problem)

    fun refuseSyntax(problem: String, offset: Int = position): Nothing =
        refuse(TurboStreamSyntaxError.Kind.Syntax, "$problem. $DAMAGED", offset)

    fun refuseReference(problem: String, offset: Int = position): Nothing =
        refuse(TurboStreamSyntaxError.Kind.Reference, "$problem. $DAMAGED", offset)

    fun refuseLimit(problem: String, setting: String, value: Int, offset: Int = position): Nothing =
        refuse(TurboStreamSyntaxError.Kind.Limit, "$problem. ${limitAdvice(setting, value)}", offset)
}

private const val SMALL_BUFFER = 256 * 1024

/** The most that is allocated on the word of a Content-Length, before the bytes have arrived. */
private const val MAX_PREALLOCATED_SIZE = 4 * 1024 * 1024
private const val DAMAGED = "Check that the response is passed on whole and unchanged"

@Suppress("NOTHING_TO_INLINE")
internal inline fun isDigit(byte: Int): Boolean = byte >= '0'.code && byte <= '9'.code
