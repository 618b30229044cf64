package dev.turbostream.internal.table

internal actual class Strings {
    private val unescaper = Unescaper()

    actual fun ascii(bytes: ByteArray, start: Int, end: Int): String = unescaper.decode(bytes, start, end)

    actual fun utf8(bytes: ByteArray, start: Int, end: Int): String = unescaper.decode(bytes, start, end)

    actual fun escaped(bytes: ByteArray, start: Int, end: Int): String = unescaper.decode(bytes, start, end)
}
