package dev.turbostream.reactrouter.internal.html

import dev.turbostream.internal.base.EACH_BYTE
import dev.turbostream.internal.base.TOP_BITS
import dev.turbostream.internal.base.Words
import dev.turbostream.internal.base.hasWords

/** The top bit of each byte of [word] that is [char], and no other bit. */
internal fun marksOf(word: Long, char: Char): Long {
    val differences = word xor EACH_BYTE * char.code
    return (((differences and TOP_BITS.inv()) + TOP_BITS.inv()) or differences).inv() and TOP_BITS
}

/** Where the first [char] is, or [end]. */
internal fun indexOf(bytes: ByteArray, words: Words, char: Char, from: Int, end: Int): Int {
    var at = from
    while (hasWords && end - at >= Long.SIZE_BYTES) {
        val marks = marksOf(words[at], char)
        if (marks != 0L) return at + (marks.countTrailingZeroBits() shr 3)
        at += Long.SIZE_BYTES
    }
    while (at < end && bytes[at].toInt() != char.code) at++
    return at
}
