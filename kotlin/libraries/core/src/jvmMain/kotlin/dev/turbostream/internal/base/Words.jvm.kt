package dev.turbostream.internal.base

import dev.turbostream.InternalTurboStreamApi
import java.nio.ByteBuffer
import java.nio.ByteOrder

@InternalTurboStreamApi
public actual val hasWords: Boolean get() = true

@InternalTurboStreamApi
public actual class Words actual constructor(bytes: ByteArray) {
    private val buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN)

    public actual operator fun get(index: Int): Long = buffer.getLong(index)

    public actual operator fun set(index: Int, word: Long) {
        buffer.putLong(index, word)
    }
}
