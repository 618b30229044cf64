package dev.turbostream.internal.scan

/** Finds the end of the text that a string holds as it is. Half of a stream is such text, so a platform reads it as fast as it can. */
internal expect class PlainText(bytes: ByteArray) {
    /** Returns where the first quote, backslash, control character or non-ASCII byte is, or [end]. */
    fun skip(from: Int, end: Int): Int
}

internal fun skipByBytes(bytes: ByteArray, from: Int, end: Int): Int {
    for (at in from until end) {
        // Non-ASCII bytes are negative.
        val byte = bytes[at].toInt()
        if (byte < ' '.code || byte == '"'.code || byte == '\\'.code) return at
    }
    return end
}

/** Tests eight bytes at once. [wordAt] reads them with the first as the lowest. */
internal inline fun skipByWords(bytes: ByteArray, from: Int, end: Int, wordAt: (Int) -> Long): Int {
    var at = from
    while (end - at >= Long.SIZE_BYTES) {
        val word = wordAt(at)
        // Each subtraction sets the top bit of a byte that is too small. Its borrow can spoil only the bytes after that one.
        val controls = word - EACH_BYTE * ' '.code
        val quotes = (word xor EACH_BYTE * '"'.code) - EACH_BYTE
        val backslashes = (word xor EACH_BYTE * '\\'.code) - EACH_BYTE
        val stops = (word or controls or quotes or backslashes) and (EACH_BYTE shl 7)
        if (stops != 0L) return at + (stops.countTrailingZeroBits() shr 3)
        at += Long.SIZE_BYTES
    }
    return skipByBytes(bytes, at, end)
}

internal const val EACH_BYTE: Long = 0x0101010101010101L
