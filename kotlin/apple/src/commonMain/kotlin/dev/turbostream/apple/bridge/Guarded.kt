package dev.turbostream.apple.bridge

import platform.posix.sched_yield
import kotlin.concurrent.AtomicInt

/** A value that several threads use, each for a moment. */
internal class Guarded<T>(private val value: T) {
    private val isTaken = AtomicInt(0)

    fun <R> use(action: (T) -> R): R {
        while (!isTaken.compareAndSet(0, 1)) sched_yield()
        try {
            return action(value)
        } finally {
            isTaken.value = 0
        }
    }
}
