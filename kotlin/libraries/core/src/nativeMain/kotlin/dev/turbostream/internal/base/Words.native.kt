package dev.turbostream.internal.base

import dev.turbostream.InternalTurboStreamApi
import kotlin.experimental.ExperimentalNativeApi

@InternalTurboStreamApi
public actual val hasWords: Boolean get() = true

@InternalTurboStreamApi
@OptIn(ExperimentalNativeApi::class)
public actual class Words actual constructor(private val bytes: ByteArray) {
    // Every target is little-endian.
    public actual operator fun get(index: Int): Long = bytes.getLongAt(index)

    public actual operator fun set(index: Int, word: Long) {
        bytes.setLongAt(index, word)
    }
}
