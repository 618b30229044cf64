package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.table.unescape
import java.util.IdentityHashMap

@InternalTurboStreamApi
public actual abstract class StacklessError : Error() {
    override fun fillInStackTrace(): Throwable = this
}

internal actual class IdentityMap<V : Any> {
    private val entries = IdentityHashMap<Any, V>(8)

    actual val size: Int get() = entries.size

    actual operator fun get(key: Any): V? = entries[key]

    actual operator fun set(key: Any, value: V) {
        entries[key] = value
    }
}

internal actual typealias ReentrantLock = java.util.concurrent.locks.ReentrantLock

// This constructor is a plain copy, small enough to inline; the ones that take a charset are not.
@Suppress("DEPRECATION", "PLATFORM_CLASS_MAPPED_TO_KOTLIN")
internal actual fun asciiToString(bytes: ByteArray, start: Int, end: Int): String = java.lang.String(bytes, 0, start, end - start) as String

internal actual fun utf8ToString(bytes: ByteArray, start: Int, end: Int): String = String(bytes, start, end - start, Charsets.UTF_8)

internal actual fun escapedToString(bytes: ByteArray, start: Int, end: Int): String = unescape(bytes, start, end)

internal actual fun stringToUtf8(text: String): ByteArray = text.toByteArray(Charsets.UTF_8)

internal actual fun roundToDouble(text: String): Double = text.toDouble()

// A crowded bucket becomes a tree, which needs keys that can be ordered.
internal actual fun survivesHashCollisions(key: Any?): Boolean = key is String || key is Number
