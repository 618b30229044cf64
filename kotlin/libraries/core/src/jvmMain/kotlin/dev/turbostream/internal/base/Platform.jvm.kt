package dev.turbostream.internal.base

import java.util.IdentityHashMap

internal actual class IdentityMap<V : Any> {
    private val entries = IdentityHashMap<Any, V>(8)

    actual val size: Int get() = entries.size

    actual operator fun get(key: Any): V? = entries[key]

    actual operator fun set(key: Any, value: V) {
        entries[key] = value
    }
}

internal actual typealias ReentrantLock = java.util.concurrent.locks.ReentrantLock

internal actual fun stringToUtf8(text: String): ByteArray = text.toByteArray(Charsets.UTF_8)

internal actual fun roundToDouble(text: String): Double = text.toDouble()

// A crowded bucket becomes a tree, which needs keys that can be ordered.
internal actual fun survivesHashCollisions(key: Any?): Boolean = key is String || key is Number
