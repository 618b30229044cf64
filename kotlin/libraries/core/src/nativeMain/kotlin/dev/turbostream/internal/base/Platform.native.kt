package dev.turbostream.internal.base

import kotlinx.cinterop.ExperimentalForeignApi
import platform.posix.strtod
import platform.posix.usleep
import kotlin.concurrent.AtomicReference
import kotlin.experimental.ExperimentalNativeApi
import kotlin.native.concurrent.ThreadLocal
import kotlin.native.identityHashCode

internal actual class IdentityMap<V : Any> {
    private class Key(val target: Any) {
        override fun equals(other: Any?): Boolean = other is Key && other.target === target

        @OptIn(ExperimentalNativeApi::class)
        override fun hashCode(): Int = target.identityHashCode()
    }

    private val entries = HashMap<Key, V>()

    actual val size: Int get() = entries.size

    actual operator fun get(key: Any): V? = entries[Key(key)]

    actual operator fun set(key: Any, value: V) {
        entries[Key(key)] = value
    }
}

@ThreadLocal
private object ThisThread

/** A pthread mutex would need freeing. This lock is held briefly and seldom contended, so waiting by naps is enough. */
internal actual class ReentrantLock {
    private val owner = AtomicReference<Any?>(null)
    private var holds = 0

    actual fun lock() {
        while (owner.value !== ThisThread && !owner.compareAndSet(null, ThisThread)) usleep(50u)
        holds++
    }

    actual fun unlock() {
        if (--holds == 0) owner.value = null
    }
}

internal actual fun stringToUtf8(text: String): ByteArray = text.encodeToByteArray()

// Kotlin/Native's own parser rounds some long numbers wrongly. The text has no decimal point for a C locale to misread.
@OptIn(ExperimentalForeignApi::class)
internal actual fun roundToDouble(text: String): Double = strtod(text, null)

internal actual fun survivesHashCollisions(key: Any?): Boolean = false
