package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi

@InternalTurboStreamApi
public fun joinBytes(pieces: List<ByteArray>): ByteArray {
    val whole = ByteArray(pieces.sumOf { it.size })
    pieces.fold(0) { at, piece -> (at + piece.size).also { piece.copyInto(whole, at) } }
    return whole
}
