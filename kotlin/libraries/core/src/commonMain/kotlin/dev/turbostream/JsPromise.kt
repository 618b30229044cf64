package dev.turbostream

import dev.turbostream.internal.JsPromiseSerializer
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.ExperimentalCoroutinesApi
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

    /**
     * Like [await], but returns what that would throw. It throws only if the caller itself is cancelled.
     *
     * ```
     * article.comments.awaitResult().fold(::showComments, ::showError)
     * ```
     */
    public suspend fun awaitResult(): Result<T> {
        deferred.join()
        return runCatching { deferred.await() }
    }

    /** What has become of the promise by now, for a screen that has to draw something at once. */
    @OptIn(ExperimentalCoroutinesApi::class)
    public val state: PromiseState<T>
        get() {
            if (!deferred.isCompleted) return PromiseState.Pending
            val error = deferred.getCompletionExceptionOrNull()
            return if (error == null) PromiseState.Resolved(deferred.getCompleted()) else PromiseState.Rejected(error)
        }

    override fun toString(): String = when (state) {
        PromiseState.Pending -> "JsPromise(pending)"
        is PromiseState.Rejected -> "JsPromise(failed)"
        is PromiseState.Resolved -> "JsPromise(resolved)"
    }

    /** Makes settled promises, for tests and previews. */
    public companion object {
        /** A promise whose [await] returns [value]. */
        public fun <T> resolved(value: T): JsPromise<T> = JsPromise(CompletableDeferred<T>().apply { complete(value) })

        /** A promise whose [await] throws [error]. */
        public fun <T> rejected(error: Throwable): JsPromise<T> = JsPromise(CompletableDeferred<T>().apply { completeExceptionally(error) })
    }
}
