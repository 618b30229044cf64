package dev.turbostream.internal.base

import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.completeWith

/** Guards a stream's slots, which the reader appends to while other threads may decode parts of them. */
internal class StreamLock {
    private class Completion<T>(private val deferred: CompletableDeferred<T>, private val outcome: Result<T>) {
        fun run() {
            deferred.completeWith(outcome)
        }
    }

    private val lock = ReentrantLock()
    private var holds = 0
    private var completions = ArrayList<Completion<*>>()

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
        completions.add(Completion(deferred, outcome))
    }

    fun enter() {
        lock.lock()
        holds++
    }

    fun leave() {
        holds--
        if (holds > 0 || completions.isEmpty()) return lock.unlock()
        val due = completions
        completions = ArrayList()
        lock.unlock()
        for (completion in due) completion.run()
    }
}
