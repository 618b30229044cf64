package dev.turbostream.internal.scan

import java.nio.ByteBuffer
import java.nio.ByteOrder

internal actual class PlainText actual constructor(private val bytes: ByteArray) {
    private val words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN)

    actual fun skip(from: Int, end: Int): Int = skipByWords(bytes, from, end) { words.getLong(it) }
}
