package dev.turbostream.internal.scan

import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable

/**
 * The fast path: strings, small numbers, arrays, objects and promises, spelled exactly as encoders write them.
 *
 * Each function returns the position after what it read, or [GAVE_UP] on anything else, the end of the input included.
 * [SlotParser] then reads that one slot, so only it needs to resume, or to explain a fault.
 */
internal class CompactScanner(private val source: Source, private val promises: PromiseRegistry) {
    private val table: SlotTable = source.table
    private val strings = StringScanner(source)

    /** Reads slots while it can. Tells whether it stopped after a slot, rather than before one. */
    fun scanSlots(): Boolean {
        val bytes = table.bytes
        val end = source.end
        var at = source.position
        while (at < end && table.size < table.kinds.size) {
            val next = when (bytes[at].toInt()) {
                '"'.code -> string(bytes, at + 1, end)
                '{'.code -> fields(bytes, at + 1, end)
                '['.code -> if (isPromise(bytes, at, end)) promise(bytes, at + PROMISE_START.length) else array(bytes, at + 1, end)
                else -> number(bytes, at, end)
            }
            if (next == GAVE_UP) break
            if (next == end || bytes[next].toInt() != ','.code) {
                source.position = next
                return true
            }
            at = next + 1
        }
        source.position = at
        return false
    }

    /** Reads on inside an array or object that the parser began, as a long one spans chunks. Stops after a comma. */
    fun scanEntries(kind: Int) {
        references(table.bytes, source.position, source.end, kind, NO_CLOSER) { position, refCount ->
            source.position = position
            table.refCount = refCount
            if (kind == SlotKind.OBJECT) source.looksLikeStream = true
        }
    }

    private fun string(bytes: ByteArray, start: Int, end: Int): Int {
        var at = skipPlainText(bytes, source.words, start, end)
        var kind = SlotKind.ASCII
        if (at == end || bytes[at].toInt() != '"'.code) {
            strings.begin(at)
            if (!strings.scan(bytes, end)) return GAVE_UP
            at = strings.position
            kind = strings.kind
        }
        table.add(kind, start, at)
        return at + 1
    }

    private fun number(bytes: ByteArray, start: Int, end: Int): Int {
        // Leave a longer number to the lexer, which checks it against maxNumberLength.
        val stop = start + minOf(end - start, source.limits.maxNumberLength, MAX_NUMBER_LENGTH)
        val isNegative = bytes[start].toInt() == '-'.code
        val first = if (isNegative) start + 1 else start
        var at = first
        var value = 0
        while (at < stop && isDigit(bytes[at].toInt())) value = value * 10 + (bytes[at++] - '0'.code)
        if (at == first || at == stop) return GAVE_UP
        val hasLeadingZero = at - first > 1 && bytes[first].toInt() == '0'.code
        if (hasLeadingZero) return GAVE_UP
        if (bytes[at].toInt() == '.'.code) return decimal(bytes, start, at + 1, stop)
        if (!endsSlot(bytes[at].toInt())) return GAVE_UP

        val isInt = at - first <= MAX_INT_DIGITS && !(isNegative && value == 0)
        if (isInt) table.add(SlotKind.INT, if (isNegative) -value else value, 0) else table.add(SlotKind.NUMBER, start, at)
        return at
    }

    private fun decimal(bytes: ByteArray, start: Int, afterPoint: Int, stop: Int): Int {
        var at = afterPoint
        while (at < stop && isDigit(bytes[at].toInt())) at++
        if (at == afterPoint || at == stop || !endsSlot(bytes[at].toInt())) return GAVE_UP
        table.add(SlotKind.NUMBER, start, at)
        return at
    }

    private fun endsSlot(byte: Int): Boolean = byte == ','.code || byte == ']'.code

    private fun isPromise(bytes: ByteArray, start: Int, end: Int): Boolean {
        if (end - start <= MAX_ENTRY_LENGTH) return false
        for (index in PROMISE_START.indices) if (bytes[start + index].toInt() != PROMISE_START[index].code) return false
        return true
    }

    private fun promise(bytes: ByteArray, idStart: Int): Int {
        var id = 0
        val at = slotNumber(bytes, idStart) { id = it }
        if (at == GAVE_UP || bytes[at].toInt() != ']'.code || at - idStart > source.limits.maxNumberLength) return GAVE_UP
        source.looksLikeStream = true
        table.add(SlotKind.PROMISE, promises.declare(id, idStart), 0)
        return at + 1
    }

    private fun array(bytes: ByteArray, start: Int, end: Int): Int = references(bytes, start, end, SlotKind.ARRAY, ']'.code) { _, _ -> }

    private fun fields(bytes: ByteArray, start: Int, end: Int): Int = references(bytes, start, end, SlotKind.OBJECT, '}'.code) { _, _ -> }

    /** Inline, so that arrays and objects each get their own copy of the loop, and with it their own branch prediction. */
    private inline fun references(bytes: ByteArray, start: Int, end: Int, kind: Int, closer: Int, afterComma: (Int, Int) -> Unit): Int {
        var refs = table.refs
        var count = table.refCount
        var at = start
        if (at < end && bytes[at].toInt() == closer) return close(kind, count, at + 1)
        // With room for the longest entry, nothing inside the loop needs to look for the end.
        while (end - at > MAX_ENTRY_LENGTH) {
            if (refs.size - count < 2) refs = table.growRefs()
            if (kind == SlotKind.OBJECT) {
                if (bytes[at].toInt() != '"'.code || bytes[at + 1].toInt() != '_'.code) break
                at = slotNumber(bytes, at + 2) { refs[count++] = it }
                if (at == GAVE_UP || bytes[at].toInt() != '"'.code || bytes[at + 1].toInt() != ':'.code) break
                at += 2
            }
            if (bytes[at].toInt() == '-'.code) {
                val sentinel = '0'.code - bytes[at + 1]
                if (sentinel !in -7..-1) break
                refs[count++] = sentinel
                at += 2
            } else {
                at = slotNumber(bytes, at) { refs[count++] = it }
                if (at == GAVE_UP) break
            }
            val separator = bytes[at++].toInt()
            if (separator == closer) return close(kind, count, at)
            if (separator != ','.code) break
            afterComma(at, count)
        }
        return GAVE_UP
    }

    /** Encoders never refer to slot 0, so a first digit of 0 is left to the parser, and with it the check for leading zeros. */
    private inline fun slotNumber(bytes: ByteArray, start: Int, found: (Int) -> Unit): Int {
        var value = bytes[start] - '0'.code
        if (value < 1 || value > 9) return GAVE_UP
        var at = start + 1
        var digit = bytes[at] - '0'.code
        // The loop tests the value and not a counter, as the JVM would unroll a counted loop, which is slower for so few digits.
        while (digit >= 0 && digit <= 9 && value < NINE_DIGITS) {
            value = value * 10 + digit
            digit = bytes[++at] - '0'.code
        }
        found(value)
        return at
    }

    private fun close(kind: Int, refCount: Int, next: Int): Int {
        if (kind == SlotKind.OBJECT && refCount > table.refCount) source.looksLikeStream = true
        table.add(kind, table.refCount, refCount)
        table.refCount = refCount
        return next
    }
}

private const val PROMISE_START = "[\"P\","
private const val GAVE_UP = -1
private const val NO_CLOSER = Int.MAX_VALUE
private const val MAX_INT_DIGITS = 9
private const val NINE_DIGITS = 100_000_000
private const val MAX_NUMBER_LENGTH = 32
private const val MAX_ENTRY_LENGTH = 2 * MAX_INT_DIGITS + 5
