package dev.turbostream.internal.table

/** Builds strings from the inside of JSON strings that the scanner has already found valid. */
internal expect class Strings() {
    fun ascii(bytes: ByteArray, start: Int, end: Int): String

    fun utf8(bytes: ByteArray, start: Int, end: Int): String

    fun escaped(bytes: ByteArray, start: Int, end: Int): String
}

/** Decodes UTF-8 and escapes in one pass, lone surrogates included, through one array that it uses again for each string. */
internal class Unescaper {
    private var chars = CharArray(0)

    fun decode(bytes: ByteArray, start: Int, end: Int): String {
        if (chars.size < end - start) chars = CharArray(end - start + (end - start) / 8 + 64)
        val chars = chars
        var size = 0
        var at = start
        while (true) {
            val plainEnd = copyPlain(bytes, at, end, chars, size - at)
            size += plainEnd - at
            at = plainEnd
            if (at == end) return chars.concatToString(0, size)

            val length = lengthAt(bytes, at)
            val code = if (bytes[at].toInt() == '\\'.code) escapeAt(bytes, at) else sequenceAt(bytes, at, length)
            at += length
            if (code > 0xFFFF) chars[size++] = (HIGH_SURROGATE_OFFSET + (code shr 10)).toChar()
            chars[size++] = (if (code > 0xFFFF) LOW_SURROGATES + (code and 0x3FF) else code).toChar()
        }
    }

    /** How many bytes the escape or the UTF-8 sequence at [at] has. */
    private fun lengthAt(bytes: ByteArray, at: Int): Int = when {
        bytes[at].toInt() == '\\'.code -> if (bytes[at + 1].toInt() == 'u'.code) 6 else 2
        bytes[at] < 0xE0.toByte() -> 2
        bytes[at] < 0xF0.toByte() -> 3
        else -> 4
    }

    private fun escapeAt(bytes: ByteArray, at: Int): Int {
        val letter = bytes[at + 1].toInt()
        if (letter != 'u'.code) return escapedCode(letter)
        var code = 0
        for (digit in at + 2 until at + 6) code = code * 16 + hexValue(bytes[digit].toInt())
        return code
    }

    /** The first byte gives the bits below its marker, and each later one gives six. */
    private fun sequenceAt(bytes: ByteArray, at: Int, length: Int): Int {
        var code = bytes[at].toInt() and (0x7F shr length)
        for (next in at + 1 until at + length) code = (code shl 6) or (bytes[next].toInt() and 0x3F)
        return code
    }

    /** Copies up to the first escape or non-ASCII byte, and returns where that is. */
    private fun copyPlain(bytes: ByteArray, from: Int, end: Int, chars: CharArray, shift: Int): Int {
        for (at in from until end) {
            val byte = bytes[at].toInt()
            if (byte < 0 || byte == '\\'.code) return at
            chars[at + shift] = byte.toChar()
        }
        return end
    }
}

private const val HIGH_SURROGATE_OFFSET = 0xD800 - (0x10000 shr 10)
private const val LOW_SURROGATES = 0xDC00

/** The character that a backslash and [letter] stand for, or -1 if JSON has no such two-character escape. */
internal fun escapedCode(letter: Int): Int = when (letter) {
    '"'.code, '\\'.code, '/'.code -> letter
    'n'.code -> 0x0A
    't'.code -> 0x09
    'r'.code -> 0x0D
    'b'.code -> 0x08
    'f'.code -> 0x0C
    else -> -1
}

/** The value of a hexadecimal digit, or -1. */
internal fun hexValue(digit: Int): Int = when (digit) {
    in '0'.code..'9'.code -> digit - '0'.code
    in 'a'.code..'f'.code -> digit - 'a'.code + 10
    in 'A'.code..'F'.code -> digit - 'A'.code + 10
    else -> -1
}
