package dev.turbostream.internal.scan

internal actual class PlainText actual constructor(private val bytes: ByteArray) {
    // A Long is an object in JavaScript, and Wasm cannot read one from an array of bytes.
    actual fun skip(from: Int, end: Int): Int = skipByBytes(bytes, from, end)
}
