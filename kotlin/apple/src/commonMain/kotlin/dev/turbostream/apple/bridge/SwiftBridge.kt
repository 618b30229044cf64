@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.apple.bridge

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.ReactRouter
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.http.CookieJar
import io.ktor.client.HttpClient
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
import kotlin.time.Duration.Companion.seconds

/**
 * All that the Swift package calls. Swift holds numbered handles, each of which can become a client or an answer, or carry a wait.
 * A request is the JSON of a [Request]. A reply is JSON too, after a `!` if it is a [Failure].
 */
@InternalTurboStreamApi
public object SwiftBridge {
    private class Handle {
        val job = Job()

        @Volatile var content: Any? = null
    }

    private class Client(val site: RouterClient, val cookies: CookieJar)

    private val lastId = AtomicLong(0)
    private val handles = Guarded(HashMap<Long, Handle>())

    public fun open(): Long = lastId.incrementAndGet().also { id -> handles.use { it[id] = Handle() } }

    /** Ends whatever the handle is doing. */
    public fun close(handle: Long) {
        handles.use { it.remove(handle) }?.job?.cancel()
    }

    public fun call(handle: Long, request: String, bytes: COpaquePointer?, size: Int): String = replying {
        val own = handleOf(handle)
        when (val asked = Json.decodeFromString<Request>(request)) {
            is Request.Connect -> "null".also { own.content = connect(asked, own.job) }
            Request.Cookies -> Json.encodeToString((own.content as Client).cookies.save())
            is Request.Parse -> own.hold(ReactRouter.parse(copyOf(bytes, size), asked.format.build()), isWhole = true)
            is Request.Data -> (own.content as OpenAnswer).data(asked.route)
            is Request.Promise -> settledValue(asked)
            Request.Cancel -> "null".also { own.job.cancel() }
            is Request.Send -> error("A request has to be started.")
        }
    }

    /** Calls [reply] exactly once, on any thread. [bytes] are needed only until this returns. */
    @OptIn(DelicateCoroutinesApi::class)
    public fun start(handle: Long, request: String, bytes: COpaquePointer?, size: Int, reply: (String) -> Unit) {
        val own = handleOf(handle)
        val body = copyOf(bytes, size)
        val first = CompletableDeferred<String>()
        // Atomic, so that it replies even for a handle that is already cancelled.
        CoroutineScope(own.job + Dispatchers.Default).launch(start = CoroutineStart.ATOMIC) {
            fun deliver(text: String) {
                if (first.complete(text)) reply(text)
            }
            val last = replying {
                ensureActive()
                when (val asked = Json.decodeFromString<Request>(request)) {
                    is Request.Promise -> answerOf(asked).run { jsonOf(outcomeOf(asked.index).await()) }
                    else -> send(asked as Request.Send, body, own, ::deliver)
                }
            }
            // A fault after the root reaches the promises instead.
            deliver(last)
        }
    }

    private fun connect(asked: Request.Connect, life: Job): Client {
        val cookies = CookieJar(asked.cookies)
        val http = HttpClient()
        life.invokeOnCompletion { http.close() }
        val site = RouterClient(cookies.around(KtorTransport(http)), asked.baseUrl) {
            format = asked.format.build()
            idleTimeout = asked.idleSeconds.seconds
        }
        return Client(site, cookies)
    }

    private suspend fun send(asked: Request.Send, body: ByteArray, own: Handle, onRoot: (String) -> Unit): String {
        val site = (handleOf(asked.client).content as Client).site
        val page = Page(asked.path) {
            for ((name, value) in asked.query) query(name, value)
            for ((name, value) in asked.headers) header(name, value)
            asked.routes.forEach { routes(it) }
            asked.method?.let { method = it }
        }
        if (asked.method != null) return own.hold(site.submit(page, ActionBody(asked.contentType, body)), isWhole = true)
        if (asked.waitsForEnd) return own.hold(site.loadSettled(page), isWhole = true)
        site.loadAsFlow(page).collect { onRoot(own.hold(it, isWhole = false)) }
        return "null"
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    private fun settledValue(asked: Request.Promise): String = with(answerOf(asked)) {
        val outcome = outcomeOf(asked.index)
        require(outcome.isCompleted) { "The promise is pending. Await its value first." }
        jsonOf(outcome.getCompleted())
    }

    private fun Handle.hold(result: RouterResult, isWhole: Boolean): String =
        Json.encodeToString(OpenAnswer(result, isWhole).also { content = it }.summary())

    private fun answerOf(asked: Request.Promise): OpenAnswer = handleOf(asked.answer).content as OpenAnswer

    private fun handleOf(id: Long): Handle = checkNotNull(handles.use { it[id] }) { "The handle is closed." }

    private fun copyOf(bytes: COpaquePointer?, size: Int): ByteArray = if (bytes == null ||
        size == 0
    ) {
        ByteArray(0)
    } else {
        bytes.readBytes(size)
    }

    /** An exception that crossed the bridge would end the app. */
    private inline fun replying(action: () -> String): String = try {
        action()
    } catch (failure: Throwable) {
        "!" + Json.encodeToString(failureOf(failure))
    }
}
