@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.apple.bridge

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.ReactRouter
import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.readBytes
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.launch
import kotlinx.serialization.json.Json
import kotlin.concurrent.AtomicLong
import kotlin.concurrent.Volatile

/**
 * All that the Swift package calls. Swift holds numbered handles, each of which can become a client, an answer or an exchange, or
 * carry a wait. A request is the JSON of a [Request]. A reply is JSON too, after a `!` if it is a [Failure].
 */
@InternalTurboStreamApi
public object SwiftBridge {
    private class Handle {
        val job = Job()
        val queue = RequestQueue()

        @Volatile var content: Any? = null

        val answer: OpenAnswer get() = content as OpenAnswer
        val exchange: SwiftExchange get() = content as SwiftExchange
    }

    private const val NOTHING = "null"

    private val lastId = AtomicLong(0)
    private val handles = Guarded(HashMap<Long, Handle>())

    public fun open(): Long {
        val id = lastId.incrementAndGet()
        val handle = Handle()
        handle.job.invokeOnCompletion { handle.queue.exchanges.close() }
        handles.use { it[id] = handle }
        return id
    }

    /** Ends whatever the handle is doing. */
    public fun close(handle: Long) {
        handles.use { it.remove(handle) }?.job?.cancel()
    }

    public fun call(handle: Long, request: String, bytes: COpaquePointer?, size: Int): String = replying {
        val own = handleOf(handle)
        when (val asked = Json.decodeFromString<Request>(request)) {
            is Request.Connect -> withoutReply { own.content = SwiftClient(asked) }
            Request.Cookies -> Json.encodeToString((own.content as SwiftClient).cookies.save())
            is Request.Parse -> own.hold(OpenAnswer(ReactRouter.parse(copyOf(bytes, size), asked.format.build()), isWhole = true))
            is Request.Data -> own.answer.data(asked.route)
            is Request.ReturnedError -> withoutReply { own.answer.throwReturnedError(asked.route) }
            is Request.Choose -> Json.encodeToString(own.answer.choose(asked.typeName, asked.scores))
            is Request.Promise -> settledValue(asked)
            Request.Progress -> withoutReply { own.exchange.reportProgress() }
            is Request.Head -> withoutReply { own.exchange.begin(asked) }
            is Request.End -> withoutReply { own.exchange.end(asked) }
            Request.Cancel -> withoutReply { own.job.cancel() }
            is Request.Send, is Request.NextRequest, Request.Chunk, Request.Released -> error("This request has to be started.")
        }
    }

    /** Calls [reply] exactly once, on any thread. [bytes] are needed only until this returns. */
    @OptIn(DelicateCoroutinesApi::class)
    public fun start(handle: Long, request: String, bytes: COpaquePointer?, size: Int, reply: (String) -> Unit) {
        val own = handleOf(handle)
        val copy = copyOf(bytes, size)
        val first = CompletableDeferred<String>()
        // Atomic, so that it replies even for a handle that is already cancelled.
        CoroutineScope(own.job + Dispatchers.Default).launch(start = CoroutineStart.ATOMIC) {
            fun deliver(text: String) {
                own.queue.exchanges.close()
                if (first.complete(text)) reply(text)
            }
            val last = replying {
                ensureActive()
                when (val asked = Json.decodeFromString<Request>(request)) {
                    is Request.Send -> withoutReply { clientOf(asked).send(asked, own.queue) { deliver(own.hold(it)) } }
                    is Request.Promise -> with(handleOf(asked.answer).answer) { jsonOf(outcomeOf(asked.index).await()) }
                    is Request.NextRequest -> nextRequest(asked, own)
                    Request.Chunk -> withoutReply { own.exchange.add(copy) }
                    Request.Released -> withoutReply { own.exchange.awaitRelease() }
                    else -> error("This request has to be called.")
                }
            }
            // A fault after the root reaches the promises instead.
            deliver(last)
        }
    }

    private suspend fun nextRequest(asked: Request.NextRequest, own: Handle): String {
        val exchange = handleOf(asked.answer).queue.exchanges.receiveCatching().getOrNull() ?: return NOTHING
        own.content = exchange
        return Json.encodeToString(exchange.describe())
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    private fun settledValue(asked: Request.Promise): String {
        val answer = handleOf(asked.answer).answer
        val outcome = answer.outcomeOf(asked.index)
        require(outcome.isCompleted) { "The promise is pending. Await its value first." }
        return answer.jsonOf(outcome.getCompleted())
    }

    private fun Handle.hold(answer: OpenAnswer): String {
        content = answer
        return Json.encodeToString(answer.summary())
    }

    private fun clientOf(asked: Request.Send): SwiftClient = handleOf(asked.client).content as SwiftClient

    private fun handleOf(id: Long): Handle = checkNotNull(handles.use { it[id] }) { "The handle is closed." }

    private fun copyOf(bytes: COpaquePointer?, size: Int): ByteArray = if (size == 0) ByteArray(0) else checkNotNull(bytes).readBytes(size)

    private inline fun withoutReply(action: () -> Unit): String {
        action()
        return NOTHING
    }

    /** An exception that crossed the bridge would end the app. */
    private inline fun replying(action: () -> String): String = try {
        action()
    } catch (failure: Throwable) {
        "!" + Json.encodeToString(failureOf(failure))
    }
}
