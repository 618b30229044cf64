package dev.turbostream.internal.scan

import dev.turbostream.internal.table.SlotKind

/** A token is one of these, or a punctuation byte, which stands for itself. */
internal object Token {
    const val INCOMPLETE = -1
    const val STRING = -2
    const val INTEGER = -3
    const val DECIMAL = -4
    const val TRUE = -5
    const val FALSE = -6
    const val NULL = -7
    const val NAN = -8
}

/** Splits JSON into tokens. One that the input cuts short is taken up again where it stopped, so tiny chunks cost no rescanning. */
internal class Lexer(private val source: Source) {
    private val strings = StringScanner(source)

    /** How far an incomplete number has been read, or any positive number for an incomplete string. */
    private var resumeAt = 0

    /** Where the last token begins. It ends at the source's position. */
    var start: Int = 0
        private set

    val stringKind: Int get() = strings.kind

    val excerpt: String get() = source.excerpt(start, source.position)

    val isInsideToken: Boolean get() = resumeAt > 0

    /** With [isBigInt], a string is held to the limit for numbers. */
    fun next(isBigInt: Boolean = false): Int {
        val first = source.peekPastWhitespace()
        start = source.position
        return when (first) {
            -1 -> Token.INCOMPLETE
            '"'.code -> string(isBigInt)
            '-'.code, in '0'.code..'9'.code -> number()
            't'.code -> word("true", Token.TRUE)
            'f'.code -> word("false", Token.FALSE)
            'n'.code -> word("null", Token.NULL)
            'N'.code -> word("NaN", Token.NAN)
            else -> first.also { source.position++ }
        }
    }

    fun stringValue(): String = source.table.text(strings.kind, start + 1, source.position - 1)

    /** The only character of the last string, or -1. */
    fun singleCharacter(): Int = when {
        strings.kind == SlotKind.ASCII -> if (source.position - start == 3) source.table.bytes[start + 1].toInt() else -1
        else -> stringValue().singleOrNull()?.code ?: -1
    }

    /** The value of the last integer, or null if an Int cannot hold it, as with -0. */
    fun intValue(): Int? {
        val bytes = source.table.bytes
        val isNegative = bytes[start].toInt() == '-'.code
        var magnitude = 0.0
        for (at in (if (isNegative) start + 1 else start) until source.position) magnitude = magnitude * 10 + (bytes[at] - '0'.code)
        val value = if (isNegative) -magnitude else magnitude
        return if (value < Int.MIN_VALUE || value > Int.MAX_VALUE || (isNegative && magnitude == 0.0)) null else value.toInt()
    }

    private fun string(isBigInt: Boolean): Int {
        if (resumeAt == 0) strings.begin(start + 1)
        val isCapped = isBigInt && source.end - start - 2 >= source.limits.maxNumberLength
        if (strings.scan(source.table.bytes, if (isCapped) start + source.limits.maxNumberLength + 2 else source.end)) {
            return finish(Token.STRING, strings.position + 1)
        }
        if (isCapped) refuseLength("A BigInt")
        resumeAt = strings.position
        return Token.INCOMPLETE
    }

    private fun number(): Int {
        val bytes = source.table.bytes
        var at = maxOf(start, resumeAt)
        while (at < source.end && isNumberByte(bytes[at].toInt())) {
            if (++at - start > source.limits.maxNumberLength) refuseLength("A number")
        }
        if (at < source.end) return finish(classifyNumber(bytes, at), at)
        resumeAt = at
        return Token.INCOMPLETE
    }

    private fun classifyNumber(bytes: ByteArray, end: Int): Int {
        var at = if (bytes[start].toInt() == '-'.code) start + 1 else start
        at = if (bytes[at].toInt() == '0'.code) at + 1 else skipDigits(at, end)
        if (at == end) return Token.INTEGER
        if (bytes[at].toInt() == '.'.code) at = skipDigits(at + 1, end)
        if (at < end && bytes[at].toInt() or 0x20 == 'e'.code) {
            val sign = bytes[++at].toInt()
            at = skipDigits(if (sign == '+'.code || sign == '-'.code) at + 1 else at, end)
        }
        if (at < end) refuseNumber(end)
        return Token.DECIMAL
    }

    private fun skipDigits(from: Int, end: Int): Int {
        var at = from
        while (at < end && isDigit(source.table.bytes[at].toInt())) at++
        if (at == from) refuseNumber(end)
        return at
    }

    private fun word(word: String, token: Int): Int {
        for (index in word.indices) {
            if (start + index == source.end) return Token.INCOMPLETE
            if (source.table.bytes[start + index].toInt() != word[index].code) return finish(word[0].code, start + 1)
        }
        return finish(token, start + word.length)
    }

    private fun finish(token: Int, end: Int): Int {
        resumeAt = 0
        source.position = end
        return token
    }

    private fun isNumberByte(byte: Int): Boolean =
        isDigit(byte) || byte == '-'.code || byte == '+'.code || byte == '.'.code || byte or 0x20 == 'e'.code

    private fun refuseNumber(end: Int): Nothing = source.refuseSyntax("${source.excerpt(start, end)} is not a valid number", start)

    private fun refuseLength(what: String): Nothing =
        source.refuseLimit("$what is too long", "maxNumberLength", source.limits.maxNumberLength, start)
}
