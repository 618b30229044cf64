package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.table.unescape
import org.khronos.webgl.Int8Array
import org.khronos.webgl.Uint8Array

@InternalTurboStreamApi
public actual abstract class StacklessError : Error()

internal actual class IdentityMap<V : Any> {
    private val entries: dynamic = js("new Map()")

    actual val size: Int get() = entries.size.unsafeCast<Int>()

    actual operator fun get(key: Any): V? = entries.get(key).unsafeCast<V?>()

    actual operator fun set(key: Any, value: V) {
        entries.set(key, value)
    }
}

internal actual class ReentrantLock {
    actual fun lock() = Unit

    actual fun unlock() = Unit
}

// Without ignoreBOM, a string that begins with U+FEFF would lose it.
private val decoder: dynamic = js("new TextDecoder('utf-8', { ignoreBOM: true })")
private val encoder: dynamic = js("new TextEncoder()")

/** Below this length, joining characters beats the fixed cost of a call to TextDecoder. */
private const val SHORT_STRING = 13

internal actual fun asciiToString(bytes: ByteArray, start: Int, end: Int): String {
    if (end - start >= SHORT_STRING) return utf8ToString(bytes, start, end)
    var text = ""
    for (index in start until end) text += js("String").fromCharCode(bytes[index]).unsafeCast<String>()
    return text
}

internal actual fun utf8ToString(bytes: ByteArray, start: Int, end: Int): String =
    decoder.decode(bytes.unsafeCast<Int8Array>().subarray(start, end)).unsafeCast<String>()

internal actual fun escapedToString(bytes: ByteArray, start: Int, end: Int): String {
    val literal = utf8ToString(bytes, start - 1, end + 1)
    // TextDecoder replaces the lone surrogates that text input may hold.
    return if ('\uFFFD' in literal) unescape(bytes, start, end) else JSON.parse(literal)
}

internal actual fun stringToUtf8(text: String): ByteArray {
    val bytes = encoder.encode(text).unsafeCast<Uint8Array>()
    return Int8Array(bytes.buffer, bytes.byteOffset, bytes.length).unsafeCast<ByteArray>()
}

internal actual fun roundToDouble(text: String): Double = text.toDouble()

internal actual fun survivesHashCollisions(key: Any?): Boolean = false
