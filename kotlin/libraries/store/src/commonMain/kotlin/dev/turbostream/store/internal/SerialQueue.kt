package dev.turbostream.store.internal

import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.completeWith
import kotlinx.coroutines.sync.Mutex

/** Runs tasks one at a time and in order, on the thread of whoever finds it free. It needs no scope, and nobody waits for a lock. */
internal class SerialQueue {
    private val tasks = Channel<() -> Unit>(Channel.UNLIMITED)
    private val lock = Mutex()

    @OptIn(ExperimentalCoroutinesApi::class)
    fun post(task: () -> Unit) {
        tasks.trySend(task)
        while (!tasks.isEmpty && lock.tryLock()) {
            try {
                tasks.tryReceive().getOrNull()?.invoke()
            } finally {
                lock.unlock()
            }
        }
    }

    /** Like [post], and waits for the task's result. */
    suspend fun <T> call(task: () -> T): T {
        val result = CompletableDeferred<T>()
        post { result.completeWith(runCatching(task)) }
        return result.await()
    }
}
