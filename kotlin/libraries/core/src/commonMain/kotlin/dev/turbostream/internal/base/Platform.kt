package dev.turbostream.internal.base

/** A map that tells keys apart by identity. */
internal expect class IdentityMap<V : Any>() {
    val size: Int

    operator fun get(key: Any): V?

    operator fun set(key: Any, value: V)
}

internal expect class ReentrantLock() {
    fun lock()

    fun unlock()
}

/** Encodes text that is known to hold no lone surrogate. */
internal expect fun stringToUtf8(text: String): ByteArray

/** The double nearest to [text], which is digits and an exponent. */
internal expect fun roundToDouble(text: String): Double

/** Whether the standard hash maps stay fast when many keys like [key] share a hash code. */
internal expect fun survivesHashCollisions(key: Any?): Boolean
