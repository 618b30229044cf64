package dev.turbostream.reactrouter.internal.html

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.EACH_BYTE
import dev.turbostream.internal.base.TOP_BITS
import dev.turbostream.internal.base.Words
import dev.turbostream.internal.base.hasWords
import dev.turbostream.internal.reader.StreamReader

internal class BadScript(problem: String) : Exception(problem)

/** Unescapes JavaScript string literals straight into the buffer of [reader]. It can stop after any byte. */
internal class StringLiteral(private val reader: StreamReader) {
    private enum class State { Text, Dollar, Escape, HexDigits, BracedDigits }

    private var state = State.Text
    private var quote = '"'
    private var hexDigitsLeft = 0
    private var code = 0
    private var highSurrogate = 0
    private var output = ByteArray(0)
    private var outputWords = Words(output)
    private val places = PageOffsets()

    /** Where the reader's buffer is filled to. */
    var end: Int = 0
        private set

    fun begin(quote: Char) {
        this.quote = quote
        state = State.Text
        end = maxOf(end, reader.size)
    }

    /** Makes room for what [count] more bytes of the page can give. */
    private fun reserve(count: Int) {
        if (output.size - end >= count + SLACK) return
        output = reader.reserve(end - reader.size + count + SLACK)
        outputWords = Words(output)
    }

    /** Runs [read] over what was written. A fault in the page's encoding is then reported at its place in the page. */
    fun <T> handOver(read: (end: Int) -> T): T = try {
        read(end).also { places.forgetOld() }
    } catch (refusal: TurboStreamSyntaxError) {
        val isEncoding = refusal.kind == TurboStreamSyntaxError.Kind.Syntax && refusal.offset < end && output[refusal.offset] < 0
        throw places.pageOffsetOf(refusal.offset)?.takeIf { isEncoding }?.let(refusal::inPageAt) ?: refusal
    }

    /** Copies text and the two common escapes, and returns where it met a byte for [accept]. It never passes a `<`. */
    fun copy(bytes: ByteArray, words: Words, from: Int, until: Int, chunkOffset: Int): Int {
        reserve(until - from)
        if (state != State.Text || highSurrogate != 0) return from
        var at = from
        while (true) {
            if (hasWords && quote == '"') at = copyWords(bytes, words, at, until)
            val stop = if (hasWords) minOf(until, at + Long.SIZE_BYTES) else until
            at = copyBytes(bytes, at, stop, chunkOffset)
            if (at < stop || at == until) return at
        }
    }

    /** Takes eight bytes at a time while they hold only ASCII text and up to two escaped quotes, as most of a stream does. */
    private fun copyWords(bytes: ByteArray, words: Words, from: Int, until: Int): Int {
        if (from == until || bytes[from].toInt() == '"'.code) return from
        val output = outputWords
        var size = end
        var at = from
        while (until - at > Long.SIZE_BYTES) {
            val word = words[at]
            val first = marksOf(word, '\\')
            val second = first and (first - 1)
            val others = ((word or (word - EACH_BYTE * ' '.code)) and TOP_BITS) or marksOf(word, '<') or (second and (second - 1))
            if (others != 0L || first != marksOf(words[at + 1], '"')) break
            output[size] = withoutByte(withoutByte(word, second), first)
            size += Long.SIZE_BYTES - first.countOneBits()
            at += Long.SIZE_BYTES
        }
        // The last word may have ended between a backslash and its quote.
        if (at > from && bytes[at - 1].toInt() == '\\'.code) this.output[size++] = bytes[at++]
        end = size
        return at
    }

    /** [word] without its first byte that [marks] has, if it has any. */
    private fun withoutByte(word: Long, marks: Long): Long {
        val before = ((marks and -marks) ushr 7) - 1
        return (word and before) or ((word ushr 8) and before.inv())
    }

    private fun copyBytes(bytes: ByteArray, from: Int, until: Int, chunkOffset: Int): Int {
        val output = output
        val quote = quote.code
        var size = end
        var at = from
        while (at < until) {
            val byte = bytes[at].toInt()
            if (byte == '\\'.code) {
                if (at + 1 == until || (bytes[at + 1].toInt() != '"'.code && bytes[at + 1].toInt() != '\\'.code)) break
                at++
            } else if (byte < 0) {
                places.note(size, chunkOffset + at)
            } else if (byte < ' '.code || byte == quote || byte == '<'.code || byte == '$'.code) {
                break
            }
            output[size++] = bytes[at++]
        }
        end = size
        return at
    }

    /** Tells whether [char], which is one byte, closed the literal. */
    fun accept(char: Char, pageOffset: Int): Boolean {
        reserve(1)
        when (state) {
            State.Text, State.Dollar -> return text(char, pageOffset)
            State.Escape -> escape(char)
            State.HexDigits -> if (char == '{' && hexDigitsLeft == 4) state = State.BracedDigits else hexDigit(char)
            State.BracedDigits -> if (char == '}' && hexDigitsLeft < 4) codePoint() else hexDigit(char)
        }
        return false
    }

    private fun text(char: Char, pageOffset: Int): Boolean {
        if (state == State.Dollar && char == '{') throw BadScript(SUBSTITUTION)
        state = if (char == '$' && quote == '`') State.Dollar else State.Text
        if (char.code >= 0x80) places.note(end, pageOffset)
        when {
            char == quote -> return true
            char == '\\' -> state = State.Escape
            (char == '\n' || char == '\r') && quote != '`' -> throw BadScript("has a line break inside a string")
            else -> writeWhole(char.code)
        }
        return false
    }

    private fun escape(char: Char) {
        state = State.Text
        when (char) {
            'u', 'x' -> {
                state = State.HexDigits
                hexDigitsLeft = if (char == 'u') 4 else 2
                code = 0
            }

            in LETTERS -> writeWhole(CONTROLS[LETTERS.indexOf(char)].code)

            in ' '..'/', in ':'..'~' -> writeWhole(char.code)

            else -> throw BadScript(BAD_ESCAPE)
        }
    }

    private fun hexDigit(char: Char) {
        code = code * 16 + (char.digitToIntOrNull(16) ?: throw BadScript(BAD_ESCAPE))
        if (code > 0x10FFFF) throw BadScript(BAD_ESCAPE)
        if (--hexDigitsLeft == 0 && state == State.HexDigits) codePoint()
    }

    private fun codePoint() {
        state = State.Text
        if (code <= 0xFFFF) return codeUnit(Char(code))
        codeUnit(Char(0xD7C0 + (code shr 10)))
        codeUnit(Char(0xDC00 + (code and 0x3FF)))
    }

    private fun codeUnit(unit: Char) {
        if (unit.isLowSurrogate() != (highSurrogate != 0)) throw BadScript(LONE_SURROGATE)
        if (unit.isHighSurrogate()) {
            highSurrogate = unit.code
        } else if (unit.code < 0x80) {
            output[end++] = unit.code.toByte()
        } else {
            for (byte in (if (highSurrogate != 0) "${Char(highSurrogate)}$unit" else "$unit").encodeToByteArray()) output[end++] = byte
            highSurrogate = 0
        }
    }

    private fun writeWhole(byte: Int) {
        if (highSurrogate != 0) throw BadScript(LONE_SURROGATE)
        output[end++] = byte.toByte()
    }

    private companion object {
        /** The last byte of an escape can give four. */
        const val SLACK = 16
        const val LETTERS = "ntrbfv"
        const val CONTROLS = "\n\t\r\b\u000C\u000B"
        const val SUBSTITUTION = "has a template literal with a substitution, which only JavaScript can evaluate"
        const val BAD_ESCAPE = "has an invalid escape in a string"
        const val LONE_SURROGATE = "escapes half of a surrogate pair, which a UTF-8 stream cannot hold"
    }
}
