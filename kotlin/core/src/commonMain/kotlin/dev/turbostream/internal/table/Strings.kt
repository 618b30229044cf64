package dev.turbostream.internal.table

/** Decodes the inside of a JSON string that the scanner has already found valid. */
internal fun unescape(bytes: ByteArray, start: Int, end: Int): String {
    val chars = CharArray(end - start)
    var size = 0
    var at = start
    while (at < end) {
        val first = bytes[at++].toInt()
        var code = first
        if (first == '\\'.code) {
            code = bytes[at++].toInt()
            if (code == 'u'.code) {
                code = 0
                repeat(4) { code = code * 16 + hexValue(bytes[at++].toInt()) }
            } else {
                code = escapedCode(code)
            }
        } else if (first < 0) {
            val second = bytes[at++].toInt() and 0x3F
            if (first < 0xE0.toByte()) {
                code = (first and 0x1F shl 6) or second
            } else if (first < 0xF0.toByte()) {
                code = (first and 0x0F shl 12) or (second shl 6) or (bytes[at++].toInt() and 0x3F)
            } else {
                val third = bytes[at++].toInt() and 0x3F
                val codePoint = (first and 0x07 shl 18) or (second shl 12) or (third shl 6) or (bytes[at++].toInt() and 0x3F)
                chars[size++] = (0xD7C0 + (codePoint shr 10)).toChar()
                code = 0xDC00 + (codePoint and 0x3FF)
            }
        }
        chars[size++] = code.toChar()
    }
    return chars.concatToString(0, size)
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
