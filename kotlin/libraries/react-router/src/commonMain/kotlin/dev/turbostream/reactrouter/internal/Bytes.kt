package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi

@InternalTurboStreamApi
public fun joinBytes(pieces: List<ByteArray>): ByteArray {
    val whole = ByteArray(pieces.sumOf { it.size })
    pieces.fold(0) { at, piece -> (at + piece.size).also { piece.copyInto(whole, at) } }
    return whole
}

/** As a browser encodes it: half of a surrogate pair becomes U+FFFD, where the JVM would write a question mark. */
internal fun String.toUtf8(): ByteArray {
    if (none { it.isSurrogate() }) return encodeToByteArray()
    fun isPaired(at: Int): Boolean =
        if (this[at].isHighSurrogate()) getOrNull(at + 1)?.isLowSurrogate() == true else getOrNull(at - 1)?.isHighSurrogate() == true
    return CharArray(length) { if (this[it].isSurrogate() && !isPaired(it)) '\uFFFD' else this[it] }.concatToString().encodeToByteArray()
}
