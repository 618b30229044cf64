package dev.turbostream.internal.reader

import dev.turbostream.DecodeResult
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.cancellable
import kotlinx.coroutines.launch
import kotlinx.coroutines.yield

/**
 * Feeds [flow] to this reader in [scope], and returns when [readRoot] has made the root's value.
 * A fault reaches the caller, `done` and the pending promises, and never reaches [scope].
 */
@OptIn(DelicateCoroutinesApi::class)
internal suspend fun <C, T> StreamReader.readIn(
    scope: CoroutineScope,
    flow: Flow<C>,
    feed: StreamReader.(C) -> Unit,
    sink: ChunkSink = this,
    readRoot: (StreamNode) -> T,
): DecodeResult<T> {
    val root = CompletableDeferred<T>()
    val done = CompletableDeferred<Unit>()
    var newRoot: Result<T>? = null
    onRoot = { newRoot = Result.success(readRoot(it)) }

    // Outside the stream's lock, as the caller may resume on this very thread.
    fun deliverRoot(): Boolean {
        val made = newRoot ?: return false
        newRoot = null
        return root.complete(made.getOrThrow())
    }

    fun end(cause: Throwable?) {
        deliverRoot()
        if (cause == null) {
            done.complete(Unit)
        } else {
            root.completeExceptionally(cause)
            fail(cause)
            done.completeExceptionally(cause)
        }
    }

    // Atomic, so that it ends the promises even in a scope that is already cancelled, and does so before that scope completes.
    val reading = scope.launch(start = CoroutineStart.ATOMIC) {
        try {
            ensureActive()
            flow.cancellable().collect { chunk ->
                feed(chunk)
                // Yield, so that on a single thread the caller gets the root even if the flow never suspends.
                if (deliverRoot()) yield()
            }
            sink.finish()
            end(null)
        } catch (cancellation: CancellationException) {
            end(cancellation)
            throw cancellation
        } catch (failure: Throwable) {
            // Catch everything and fail the pending promises with it, or their awaiters would hang.
            end(failure)
        }
    }
    done.invokeOnCompletion { if (it != null) reading.cancel() }

    try {
        return DecodeResult(root.await(), done)
    } catch (cancellation: CancellationException) {
        reading.cancel(cancellation)
        throw cancellation
    }
}
