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

            val first = bytes[at++].toInt()
            val second = bytes[at++].toInt()
            var code = 0
            if (first == '\\'.code) {
                if (second == 'u'.code) repeat(4) { code = code * 16 + hexValue(bytes[at++].toInt()) } else code = escapedCode(second)
            } else {
                val continuations = if (first < 0xE0.toByte()) 1 else (if (first < 0xF0.toByte()) 2 else 3)
                code = (first and (0x3F shr continuations) shl 6) or (second and 0x3F)
                repeat(continuations - 1) { code = (code shl 6) or (bytes[at++].toInt() and 0x3F) }
                if (code > 0xFFFF) {
                    chars[size++] = (0xD7C0 + (code shr 10)).toChar()
                    code = 0xDC00 + (code and 0x3FF)
                }
            }
            chars[size++] = code.toChar()
        }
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
