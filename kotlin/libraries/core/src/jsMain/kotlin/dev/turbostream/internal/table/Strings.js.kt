package dev.turbostream.internal.table

import org.khronos.webgl.Int8Array

// Without ignoreBOM, a string that begins with U+FEFF would lose it.
private val decoder: dynamic = js("new TextDecoder('utf-8', { ignoreBOM: true })")

/** Below this length, joining characters beats the fixed cost of a call to TextDecoder. */
private const val SHORT_STRING = 13

internal actual class Strings {
    private val unescaper = Unescaper()

    actual fun ascii(bytes: ByteArray, start: Int, end: Int): String {
        if (end - start >= SHORT_STRING) return utf8(bytes, start, end)
        var text = ""
        for (index in start until end) text += js("String").fromCharCode(bytes[index]).unsafeCast<String>()
        return text
    }

    actual fun utf8(bytes: ByteArray, start: Int, end: Int): String =
        decoder.decode(bytes.unsafeCast<Int8Array>().subarray(start, end)).unsafeCast<String>()

    actual fun escaped(bytes: ByteArray, start: Int, end: Int): String {
        val literal = utf8(bytes, start - 1, end + 1)
        // TextDecoder replaces the lone surrogates that text input may hold.
        return if ('\uFFFD' in literal) unescaper.decode(bytes, start, end) else JSON.parse(literal)
    }
}
