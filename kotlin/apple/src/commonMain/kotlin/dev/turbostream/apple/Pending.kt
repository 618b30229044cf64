@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.launch
import kotlin.coroutines.cancellation.CancellationException

/** Something that can be stopped. */
@Deprecated(REPLACED)
public class Handle internal constructor(private val job: Job) {
    /** Stops it. Does nothing after its end. */
    @Deprecated(REPLACED)
    public fun cancel() {
        job.cancel()
    }
}

/** A request or a promise. Unlike `Deferred`, it keeps its type in Swift, and fails only with [SiteException]. */
@Deprecated(REPLACED)
public class Pending<T : Any> private constructor(private val request: Job?, private val outcome: suspend () -> T) {
    /** Waits for the value. Cancelling a Swift task does not reach this call; [onComplete] can be cancelled. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class, CancellationException::class)
    public suspend fun value(): T = forSwift { outcome() }

    /**
     * Calls [callback] exactly once, on a background thread, with either the value or the failure.
     *
     * Cancelling the handle before then gives the failure [ErrorKind.Cancelled]. For a request it also closes the connection,
     * then or later; for a promise it only ends this wait.
     */
    @Deprecated(REPLACED)
    @OptIn(DelicateCoroutinesApi::class)
    public fun onComplete(callback: (T?, SiteException?) -> Unit): Handle {
        // Atomic, so that the callback runs even if the handle is cancelled at once.
        val waiting = CoroutineScope(Dispatchers.Default).launch(start = CoroutineStart.ATOMIC) {
            val result = runCatching { value() }
            callback(result.getOrNull(), result.exceptionOrNull() as SiteException?)
        }
        return Handle(request ?: waiting)
    }

    internal companion object {
        operator fun <S, T : Any> invoke(source: Deferred<S>, request: Job?, convert: (S) -> T): Pending<T> =
            Pending(request) { convert(source.await()) }
    }
}
