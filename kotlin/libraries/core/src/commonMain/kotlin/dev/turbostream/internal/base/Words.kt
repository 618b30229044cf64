package dev.turbostream.internal.base

import dev.turbostream.InternalTurboStreamApi

/** Whether eight bytes can be handled at once. A Long is an object in JavaScript, and Wasm cannot read one from an array of bytes. */
@InternalTurboStreamApi
public expect val hasWords: Boolean

/** Reads and writes eight bytes at any index, with the first as the lowest. Only where [hasWords]. */
@InternalTurboStreamApi
public expect class Words(bytes: ByteArray) {
    public operator fun get(index: Int): Long

    public operator fun set(index: Int, word: Long)
}

/** Multiply a byte by this to repeat it in all eight bytes of a word. */
@InternalTurboStreamApi
public const val EACH_BYTE: Long = 0x0101010101010101L

@InternalTurboStreamApi
public const val TOP_BITS: Long = EACH_BYTE shl 7
