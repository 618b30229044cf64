package dev.turbostream.internal.table

internal actual class Strings {
    private val unescaper = Unescaper()

    // This constructor is a plain copy, small enough to inline; the ones that take a charset are not.
    @Suppress("DEPRECATION", "PLATFORM_CLASS_MAPPED_TO_KOTLIN")
    actual fun ascii(bytes: ByteArray, start: Int, end: Int): String = java.lang.String(bytes, 0, start, end - start) as String

    actual fun utf8(bytes: ByteArray, start: Int, end: Int): String = unescaper.decode(bytes, start, end)

    actual fun escaped(bytes: ByteArray, start: Int, end: Int): String = unescaper.decode(bytes, start, end)
}
