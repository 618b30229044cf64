package dev.turbostream.internal.base

import kotlinx.coroutines.CompletableDeferred

/** Guards a stream's slots, which the reader appends to while other threads may decode parts of them. */
internal class StreamLock {
    private val lock = ReentrantLock()
    private var holds = 0
    private var completions: ArrayList<() -> Unit>? = null

    inline fun <T> locked(action: () -> T): T {
        enter()
        try {
            return action()
        } finally {
            leave()
        }
    }

    /** Completing a promise can run its awaiters on this thread, so it waits until the lock is free. */
    fun <T> completeLater(deferred: CompletableDeferred<T>, outcome: Result<T>) {
        val list = completions ?: ArrayList<() -> Unit>().also { completions = it }
        list.add { outcome.fold(deferred::complete, deferred::completeExceptionally) }
    }

    fun enter() {
        lock.lock()
        holds++
    }

    fun leave() {
        val due = if (--holds == 0) completions.also { completions = null } else null
        lock.unlock()
        due?.forEach { it() }
    }
}
