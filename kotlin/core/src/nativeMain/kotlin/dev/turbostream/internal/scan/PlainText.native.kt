package dev.turbostream.internal.scan

import kotlin.experimental.ExperimentalNativeApi

internal actual class PlainText actual constructor(private val bytes: ByteArray) {
    // Every target is little-endian.
    @OptIn(ExperimentalNativeApi::class)
    actual fun skip(from: Int, end: Int): Int = skipByWords(bytes, from, end) { bytes.getLongAt(it) }
}
