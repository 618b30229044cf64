package dev.turbostream.internal.scan

import dev.turbostream.internal.base.EACH_BYTE
import dev.turbostream.internal.base.TOP_BITS
import dev.turbostream.internal.base.Words
import dev.turbostream.internal.base.hasWords

/** Returns where the first quote, backslash, control character or non-ASCII byte is, or [end]. Half of a stream is plain text. */
internal fun skipPlainText(bytes: ByteArray, words: Words, from: Int, end: Int): Int {
    var at = from
    while (hasWords && end - at >= Long.SIZE_BYTES) {
        val word = words[at]
        // Each subtraction sets the top bit of a byte that is too small. Its borrow can spoil only the bytes after that one.
        val controls = word - EACH_BYTE * ' '.code
        val quotes = (word xor EACH_BYTE * '"'.code) - EACH_BYTE
        val backslashes = (word xor EACH_BYTE * '\\'.code) - EACH_BYTE
        val stops = (word or controls or quotes or backslashes) and TOP_BITS
        if (stops != 0L) return at + (stops.countTrailingZeroBits() shr 3)
        at += Long.SIZE_BYTES
    }
    for (index in at until end) {
        // Non-ASCII bytes are negative.
        val byte = bytes[index].toInt()
        if (byte < ' '.code || byte == '"'.code || byte == '\\'.code) return index
    }
    return end
}
