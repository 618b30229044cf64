package dev.turbostream.internal.base

import org.khronos.webgl.Int8Array
import org.khronos.webgl.Uint8Array

internal actual class IdentityMap<V : Any> {
    private val entries: dynamic = js("new Map()")

    actual val size: Int get() = entries.size.unsafeCast<Int>()

    actual operator fun get(key: Any): V? = entries.get(key).unsafeCast<V?>()

    actual operator fun set(key: Any, value: V) {
        entries.set(key, value)
    }
}

private val encoder: dynamic = js("new TextEncoder()")

internal actual fun stringToUtf8(text: String): ByteArray {
    val bytes = encoder.encode(text).unsafeCast<Uint8Array>()
    return Int8Array(bytes.buffer, bytes.byteOffset, bytes.length).unsafeCast<ByteArray>()
}

internal actual fun roundToDouble(text: String): Double = text.toDouble()
