package dev.turbostream.internal.scan

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.input.BYTE_ORDER_MARK
import dev.turbostream.internal.input.EMPTY_INPUT
import dev.turbostream.internal.input.FORMAT_SIGNATURE_SIZE
import dev.turbostream.internal.input.describeOtherFormat
import dev.turbostream.internal.input.unsigned
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel

/** Reads turbo-stream v2 frames into the slot table. It is synchronous, and the input may stop after any byte. */
internal class FrameScanner(private val source: Source, private val promises: PromiseRegistry) {
    private enum class State { Frame, PromiseId, Body, Slot, SlotEnd, Sentinel, AfterSentinel }

    private val table = source.table
    private val compact = CompactScanner(source, promises)
    private val parser = SlotParser(source, promises, compact)
    private val checker = FrameChecker(source)
    private var state = State.Frame
    private var frameStart = 0
    private var firstSlot = 0
    private var promiseId = 0.0

    /** The value of the frame that just ended. */
    var value: Int = 0
        private set

    /** The promise that the frame settles; null for the root. */
    var promise: PromiseCell? = null
        private set

    var isRejection: Boolean = false
        private set

    /** Tells whether a frame ended before the input ran out. */
    fun nextFrame(): Boolean {
        val frame = source.frame
        while (source.frame == frame) {
            if (source.position == source.end || !step()) return false
        }
        return true
    }

    /** Checks that the input ends between frames. */
    fun finish(isInsideCharacter: Boolean) {
        val isBetweenFrames = state == State.Frame || state == State.AfterSentinel
        when {
            isBetweenFrames && source.frame == 0 -> refuseOtherFormat()

            !isBetweenFrames || isInsideCharacter ->
                source.refuse(Kind.Truncated, "The stream ends inside a frame. The response was cut off; request it again", source.end)
        }
    }

    /** Makes some progress, or returns false to wait for more input. */
    private fun step(): Boolean {
        val byte = when (state) {
            State.Slot -> return slots()
            State.PromiseId -> return promiseId()
            State.Frame, State.Body, State.SlotEnd -> source.peekPastWhitespace()
            else -> table.bytes.unsigned(source.position)
        }
        if (byte < 0) return false
        when (state) {
            State.Frame -> if (source.frame == 0) return rootStart(byte) else promiseStart(byte)
            State.Body -> body(byte)
            State.SlotEnd -> slotEnd(byte)
            State.Sentinel -> sentinel(byte)
            else -> if (isDigit(byte)) refuseSentinel() else state = State.Frame
        }
        return true
    }

    private fun rootStart(byte: Int): Boolean {
        if (byte == '['.code || byte == '-'.code) {
            beginFrame(State.Body)
        } else if (source.position == 0 && source.end >= 3 && table.bytes.copyOf(3).contentEquals(BYTE_ORDER_MARK)) {
            source.position = 3
        } else {
            if (source.end - source.position >= FORMAT_SIGNATURE_SIZE) refuseOtherFormat()
            return false
        }
        return true
    }

    private fun promiseStart(byte: Int) {
        if (byte != 'P'.code && byte != 'E'.code) unexpected("a frame that begins with \"P\" or \"E\"")
        isRejection = byte == 'E'.code
        promiseId = 0.0
        beginFrame(State.PromiseId)
        source.position++
    }

    private fun beginFrame(next: State) {
        frameStart = source.position
        firstSlot = table.size
        table.beginFrame(frameStart)
        state = next
    }

    private fun promiseId(): Boolean {
        while (source.position < source.end) {
            val byte = table.bytes.unsigned(source.position)
            val hasDigits = source.position > frameStart + 1
            if (byte == ':'.code && hasDigits) {
                promise = promises.claim(promiseId.toInt(), frameStart)
                state = State.Body
                source.position++
                return true
            }
            if (!isDigit(byte) || (hasDigits && promiseId == 0.0)) unexpected("a promise id and \":\"")
            promiseId = promiseId * 10 + (byte - '0'.code)
            if (promiseId > Int.MAX_VALUE) source.refuseReference("A frame's promise id is out of range", frameStart)
            source.position++
        }
        return false
    }

    private fun body(byte: Int) {
        state = when (byte) {
            '['.code -> State.Slot
            '-'.code -> State.Sentinel
            else -> unexpected("\"[\" or a sentinel")
        }
        source.position++
    }

    private fun slots(): Boolean {
        if (parser.isBetweenSlots) {
            makeRoom()
            if (compact.scanSlots()) {
                state = State.SlotEnd
                return true
            }
            if (table.size == table.kinds.size) return true
        }
        if (!parser.parseSlot()) return false
        state = State.SlotEnd
        return true
    }

    /** Grows the table towards what the bytes at hand are likely to need, so that a whole input is seldom copied. */
    private fun makeRoom() {
        val unread = source.likelyUnread
        if (table.refs.isEmpty()) table.refs = IntArray(unread / 8 + 16)
        if (table.size < table.kinds.size) return
        source.growSlots(expected = unread / 24)
    }

    private fun slotEnd(byte: Int) {
        when (byte) {
            ','.code -> state = State.Slot
            ']'.code -> endFrame(checker.check(firstSlot, frameStart), State.Frame)
            else -> unexpected("\",\" or \"]\"")
        }
        source.position++
    }

    /** A sentinel has one digit, so its frame need not wait for a terminator that may never come. */
    private fun sentinel(byte: Int) {
        if (!isDigit(byte)) unexpected("a sentinel")
        val ref = '0'.code - byte
        source.position++
        val hasMoreDigits = source.position < source.end && isDigit(table.bytes[source.position].toInt())
        if (ref !in Sentinel.UNDEFINED..Sentinel.HOLE || hasMoreDigits) refuseSentinel()
        endFrame(ref, State.AfterSentinel)
    }

    private fun endFrame(ref: Int, next: State) {
        value = ref
        state = next
        source.frame++
    }

    private fun refuseSentinel(): Nothing {
        if (state == State.AfterSentinel) source.frame--
        source.refuseReference("A frame's value is a number, but none of the sentinels -1 to -7", frameStart)
    }

    private fun unexpected(expected: String): Nothing =
        source.refuseSyntax("Expected $expected, but found ${source.excerpt(source.position, source.position + 1)}")

    private fun refuseOtherFormat(): Nothing {
        val head = table.bytes.copyOfRange(source.position, source.position + minOf(source.end - source.position, FORMAT_SIGNATURE_SIZE))
        source.refuse(Kind.NotTurboStream, if (head.isEmpty()) EMPTY_INPUT else describeOtherFormat(head))
    }
}
