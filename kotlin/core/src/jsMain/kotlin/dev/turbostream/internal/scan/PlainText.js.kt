package dev.turbostream.internal.scan

internal actual class PlainText actual constructor(private val bytes: ByteArray) {
    // A Long is an object here.
    actual fun skip(from: Int, end: Int): Int = skipByBytes(bytes, from, end)
}
