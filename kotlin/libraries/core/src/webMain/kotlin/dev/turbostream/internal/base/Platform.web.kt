package dev.turbostream.internal.base

internal actual class ReentrantLock {
    actual fun lock() = Unit

    actual fun unlock() = Unit
}

internal actual fun survivesHashCollisions(key: Any?): Boolean = false
