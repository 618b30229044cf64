package dev.turbostream.internal.base

import dev.turbostream.InternalTurboStreamApi

@InternalTurboStreamApi
public actual val hasWords: Boolean get() = false

@InternalTurboStreamApi
public actual class Words actual constructor(bytes: ByteArray) {
    public actual operator fun get(index: Int): Long = throw UnsupportedOperationException()

    public actual operator fun set(index: Int, word: Long): Unit = throw UnsupportedOperationException()
}
