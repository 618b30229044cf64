package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.BlockingCaller
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.delay
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.takeWhile
import kotlinx.coroutines.isActive
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.concurrent.Volatile
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds

/** How long to wait for a body that is not the router's, which is only quoted in an error. */
private val ERROR_BODY_TIMEOUT = 2.seconds

/** How long to wait for the end of a response whose promises have all settled. Only after its end is it cached, and its connection used again. */
private val END_TIMEOUT = 250.milliseconds

/** One request in flight in a scope. It gives its reply as soon as that is known, and reads on. No failure reaches the scope. */
internal class Exchange(
    scope: CoroutineScope,
    private val session: Session,
    private val request: Request,
    private val requestContent: RequestContent,
) {
    private class Response(val head: Head, val body: Body)

    private val watchdog = Watchdog(session.settings.idleTimeout, needsTimer = session.transport.blockingDispatcher == null)

    @Volatile private var response: Response? = null

    @Volatile private var errorBodyTimer: Job? = null

    // Failures travel as values, so that they arrive as the very objects that were thrown.
    private val reply = CompletableDeferred<Result<Reply>>()
    private val settled = CompletableDeferred<Unit>()
    private val end = CompletableDeferred<Throwable?>()

    private val dispatcher = session.transport.blockingDispatcher ?: scope.coroutineContext[BlockingCaller]?.dispatcher

    // Atomic, so that a waiting caller is answered even in a scope that is already cancelled.
    @OptIn(DelicateCoroutinesApi::class)
    private val job = scope.launch(session.settings.context + (dispatcher ?: EmptyCoroutineContext), CoroutineStart.ATOMIC) {
        val outcome = runCatching {
            ensureActive()
            val sent = requestContent.toRequest(request.url, watchdog, ::failUpload)
            watchdog.watch { session.transport.send(sent) { read(it, timers = this) } }
        }
        errorBodyTimer?.cancel()
        finish(if (outcome.isFailure && !isActive) CancellationException("The request was cancelled") else outcome.exceptionOrNull())
    }

    /** Throws only if no response came. */
    suspend fun awaitReply(): Reply = reply.await().getOrThrow()

    /** Waits for the last promise, and briefly for the response's end. Returns the fault that ended the body, if one did. */
    suspend fun awaitSettled(): Throwable? {
        settled.await()
        val fault = if (end.isCompleted) end.await() else withTimeoutOrNull(END_TIMEOUT) { end.await() }
        close()
        return fault
    }

    val body: Body? get() = response?.body

    /** Closes the connection at once if a promise is pending, and otherwise gives the response a moment to end. */
    suspend fun release() {
        if (response?.body?.hasPendingPromises == false && !end.isCompleted && job.isActive) withTimeoutOrNull(END_TIMEOUT) { end.await() }
        close()
    }

    fun close() {
        if (!end.isCompleted) job.cancel()
    }

    /**
     * Ends the request when its upload's source throws. Left to themselves, engines wrap that exception, or wait forever for a response.
     */
    private fun failUpload(failure: Throwable) {
        reply.complete(Result.failure(failure))
    }

    private suspend fun read(arrived: TransportResponse, timers: CoroutineScope) {
        watchdog.reset()
        val head = Head(request, arrived.status, arrived.headers, session.settings.format)
        val body = Body(head, session.settings.format, requestContent.options.keepsBytes)
        response = Response(head, body)
        if (head.needsNoBody) discardBody(head, arrived.body) else readBody(body, arrived.body, timers)
    }

    private suspend fun discardBody(head: Head, chunks: Flow<ByteArray>) {
        decide()
        settled.complete(Unit)
        // A 304 may give the length of the content that it does not send, and some engines would wait for that.
        val promisesContent = head.hasNoContent && (head.headers["Content-Length"] ?: "0") != "0"
        if (!promisesContent && !head.isInformational) chunks.collect()
    }

    private suspend fun readBody(body: Body, chunks: Flow<ByteArray>, timers: CoroutineScope) {
        limitWaitIfForeign(body, timers)
        chunks.takeWhile { chunk ->
            watchdog.reset()
            body.feed(chunk)
            limitWaitIfForeign(body, timers)
            // If the body is complete, its end follows at once. Wake the caller then, and not now, to save a change of thread.
            if (body.root != null && !body.isForeign && !body.isComplete) {
                decide()
                if (body.isSettled) settled.complete(Unit)
            }
            body.wantsMore
        }.collect()
    }

    private fun limitWaitIfForeign(body: Body, timers: CoroutineScope) {
        if (!body.isForeign || errorBodyTimer != null) return
        errorBodyTimer = timers.launch {
            delay(ERROR_BODY_TIMEOUT)
            if (body.isForeign) decide()
        }
    }

    private fun decide(onResult: ((RouterResult) -> Unit)? = null) {
        if (reply.isCompleted) return
        val arrived = checkNotNull(response)
        val decided = runCatching { replyOf(session.site, arrived.head, arrived.body) }
        (decided.getOrNull() as? Reply.Stream)?.let { onResult?.invoke(it.result) }
        reply.complete(decided)
    }

    private fun finish(failure: Throwable?) {
        val arrived = response
        val fault = when {
            arrived == null -> noResponse(session, request, failure ?: TransportException("The transport gave no response"))
            arrived.head.needsNoBody -> null
            failure is CancellationException || failure is Error -> failure
            else -> endBody(arrived, failure)
        }
        if (fault != null) arrived?.body?.failPromises(fault)
        // The end comes first, so that a caller who wakes for the reply need not wait again.
        end.complete(fault)
        settled.complete(Unit)
        val hasReply = arrived != null && failure !is CancellationException && failure !is Error
        if (hasReply) {
            decide(requestContent.options.onWholeResult)
        } else if (fault != null) {
            reply.complete(Result.failure(fault))
        }
    }

    private fun endBody(arrived: Response, failure: Throwable?): Throwable? {
        arrived.body.end(failure)
        return arrived.head.brokenBody(arrived.body.fault ?: return null)
    }
}
