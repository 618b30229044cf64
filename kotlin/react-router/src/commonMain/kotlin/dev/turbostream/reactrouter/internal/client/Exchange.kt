package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.takeWhile
import kotlinx.coroutines.isActive
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.concurrent.Volatile
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds

/** How long the body of someone else's answer is waited for, as it only serves a message. */
private val PATIENCE = 2.seconds

/** How long a response that has nothing more to say may take to end. Only then is it cached, and its connection used again. */
private val LINGER = 250.milliseconds

/** One request in flight in a scope. It gives its reply as soon as that is known, and reads on. No failure reaches the scope. */
internal class Exchange(scope: CoroutineScope, private val session: Session, private val request: Request, outgoing: Outgoing) {
    private class Response(val head: Head, val body: Body)

    private val watchdog = Watchdog(session.settings.idleTimeout)

    @Volatile private var response: Response? = null

    // Failures travel as values, so that they arrive as the very objects that were thrown.
    private val reply = CompletableDeferred<Result<Reply>>()
    private val end = CompletableDeferred<Throwable?>()

    // Atomic, so that a waiting caller is answered even in a scope that is already cancelled.
    @OptIn(DelicateCoroutinesApi::class)
    private val job = scope.launch(session.settings.context, CoroutineStart.ATOMIC) {
        val outcome = runCatching {
            ensureActive()
            watchdog.watch { session.transport.send(outgoing.toRequest(request.url, watchdog, ::failUpload), ::read) }
        }
        finish(if (outcome.isFailure && !isActive) CancellationException("The request was cancelled") else outcome.exceptionOrNull())
    }

    /** Throws only if no response came. */
    suspend fun awaitReply(): Reply = reply.await().getOrThrow()

    /** Returns the fault that ended the body after its root, if one did. */
    suspend fun awaitEnd(): Throwable? = end.await()

    /** Closes the connection at once if a promise is pending, and otherwise gives the response a moment to end. */
    suspend fun release() {
        if (response?.body?.hasPendingPromises == false && !end.isCompleted) withTimeoutOrNull(LINGER) { end.await() }
        close()
    }

    fun close() {
        job.cancel()
    }

    /** Engines disguise the failure of a body's source, or wait for an answer that cannot come. */
    private fun failUpload(failure: Throwable) {
        reply.complete(Result.failure(failure))
    }

    private suspend fun read(arrived: TransportResponse) {
        watchdog.reset()
        val head = Head(request, arrived.status, arrived.headers, session.settings.format)
        val body = Body(head, session.settings.format)
        response = Response(head, body)
        if (head.saysAll) discardBody(head, arrived.body) else readBody(body, arrived.body)
    }

    private suspend fun discardBody(head: Head, chunks: Flow<ByteArray>) {
        decide()
        // A 304 may give the length of the content that it does not send, and some engines would wait for that.
        val promisesContent = head.hasNoContent && (head.headers["Content-Length"] ?: "0") != "0"
        if (!promisesContent) chunks.collect()
    }

    private suspend fun readBody(body: Body, chunks: Flow<ByteArray>): Unit = coroutineScope {
        val patience = launch(start = CoroutineStart.LAZY) {
            delay(PATIENCE)
            if (body.isForeign) decide()
        }
        if (body.isForeign) patience.start()
        chunks.takeWhile { chunk ->
            watchdog.reset()
            body.feed(chunk)
            if (body.isForeign) patience.start()
            if (body.root != null && !body.isForeign) decide()
            body.wantsMore
        }.collect()
        patience.cancel()
    }

    private fun decide() {
        if (reply.isCompleted) return
        val arrived = checkNotNull(response)
        reply.complete(runCatching { replyOf(session.site, arrived.head, arrived.body) })
    }

    private fun finish(failure: Throwable?) {
        val arrived = response
        val fault = when {
            arrived == null -> noResponse(session, request, failure ?: TransportException("The transport gave no response"))
            arrived.head.saysAll -> null
            failure is CancellationException || failure is Error -> failure
            else -> endBody(arrived, failure)
        }
        if (fault != null) {
            arrived?.body?.failPromises(fault)
            reply.complete(Result.failure(fault))
        }
        end.complete(fault)
    }

    private fun endBody(arrived: Response, failure: Throwable?): Throwable? {
        arrived.body.end(failure)
        decide()
        return arrived.head.brokenBody(arrived.body.fault ?: return null)
    }
}
