package dev.turbostream

import dev.turbostream.internal.JsPromiseSerializer
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Deferred
import kotlinx.serialization.Serializable

/**
 * A field whose value may arrive after the rest of its class. The value is decoded once, when the promise settles.
 *
 * A value that is no promise on the wire, or that comes from JSON, gives a resolved one. Encoding writes the resolved
 * value, and fails for a promise that has none. Like a [Deferred], a promise equals only itself.
 *
 * @property deferred the same outcome as a [Deferred]. It has no parent job, so its failure cancels no scope.
 */
@Serializable(with = JsPromiseSerializer::class)
public class JsPromise<out T>(public val deferred: Deferred<T>) {
    /**
     * Waits for the value. Cancelling the caller stops the wait, and leaves the stream running.
     *
     * @throws TurboStreamJsError if the server rejected the promise.
     * @throws kotlinx.serialization.SerializationException if its value does not fit [T], or the stream was refused first.
     * @throws kotlinx.coroutines.CancellationException if the stream was cancelled first.
     */
    public suspend fun await(): T = deferred.await()

    override fun toString(): String = when {
        !deferred.isCompleted -> "JsPromise(pending)"
        deferred.isCancelled -> "JsPromise(failed)"
        else -> "JsPromise(resolved)"
    }

    /** Makes settled promises, for tests and previews. */
    public companion object {
        /** A promise whose [await] returns [value]. */
        public fun <T> resolved(value: T): JsPromise<T> = JsPromise(CompletableDeferred<T>().apply { complete(value) })

        /** A promise whose [await] throws [error]. */
        public fun <T> rejected(error: Throwable): JsPromise<T> = JsPromise(CompletableDeferred<T>().apply { completeExceptionally(error) })
    }
}
