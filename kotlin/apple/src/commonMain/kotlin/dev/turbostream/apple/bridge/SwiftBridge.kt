@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.apple.bridge

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ReactRouter
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.addressOf
import kotlinx.cinterop.convert
import kotlinx.cinterop.usePinned
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.cancel
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.launch
import kotlinx.serialization.json.Json
import platform.posix.memcpy
import kotlin.concurrent.AtomicLong

/**
 * All that the Swift package calls. Swift holds each [BridgeHandle] by a number. A request is the JSON of a [Call] or a [Wait]. A reply is
 * JSON too, after a `!` if it is a [Failure]. A route's data is in neither: Swift copies the stream's slots, and decodes those.
 */
@InternalTurboStreamApi
public object SwiftBridge {
    private const val NOTHING = "null"

    private val lastId = AtomicLong(0)
    private val handles = Guarded(HashMap<Long, BridgeHandle>())

    public fun open(): Long {
        val id = lastId.incrementAndGet()
        val handle = BridgeHandle()
        handles.use { it[id] = handle }
        return id
    }

    /** Ends whatever the handle is doing. */
    public fun close(handle: Long) {
        handles.use { it.remove(handle) }?.scope?.cancel()
    }

    public fun call(handle: Long, request: String, bytes: COpaquePointer?, size: Int): String =
        replying { handleOf(handle).run(parseRequest<Call>(request), bytes, size) }

    /** Calls [reply] exactly once, on any thread. [bytes] are needed only until this returns. */
    @OptIn(DelicateCoroutinesApi::class)
    public fun start(handle: Long, request: String, bytes: COpaquePointer?, size: Int, reply: (String) -> Unit) {
        val own = handleOf(handle)
        val copy = copyOf(bytes, size)
        val first = CompletableDeferred<String>()
        fun deliver(text: String) {
            own.queue.exchanges.close()
            if (first.complete(text)) reply(text)
        }
        // Atomic, so that it replies even for a handle that is already cancelled.
        own.scope.launch(start = CoroutineStart.ATOMIC) {
            val last = replying {
                ensureActive()
                own.run(parseRequest<Wait>(request), copy, ::deliver)
            }
            // A load has replied with its root already. A fault after that reaches the promises instead.
            deliver(last)
        }
    }

    private fun BridgeHandle.run(call: Call, bytes: COpaquePointer?, size: Int): String = when (call) {
        is Call.Connect -> become(SwiftClient(call))
        Call.Cookies -> Json.encodeToString(client.cookies.save())
        Call.ClearCookies -> withoutReply { client.cookies.clear() }
        is Call.Parse -> hold(ReactRouter.parse(copyOf(bytes, size), call.format.build()))
        Call.Scan -> Json.encodeToString(share(TurboStream.Default.scanStreamOrPage(listOf(copyOf(bytes, size)))))
        is Call.Data -> Json.encodeToString(share(answer.data(call.route)))
        is Call.ReturnedError -> withoutReply { answer.throwReturnedError(call.route) }
        is Call.Choose -> Json.encodeToString(answer.choose(call.typeName, call.scores))
        Call.NewSlots -> Json.encodeToString(stream.newSlots())
        Call.CopySlots -> withoutReply { stream.copySlots(bytes, size) }
        is Call.PromiseState -> Json.encodeToString(stream.promiseState(call.slot))
        Call.Progress -> withoutReply { exchange.reportProgress() }
        is Call.Head -> withoutReply { exchange.begin(call) }
        is Call.End -> withoutReply { exchange.end(call.fault) }
        is Call.OpenStore -> become(SwiftStore(handleOf(call.client).client.site, this, call.settings))
        is Call.WatchPage -> become(handleOf(call.store).store.watchPage(scope, call.page, call.dataType))
        is Call.WatchLayout -> become(handleOf(call.store).store.watchLayout(scope, call.route))
        is Call.WatchSignIn -> become(handleOf(call.store).store.watchSignIn(scope))
        is Call.WatchUpgrade -> become(handleOf(call.store).store.watchUpgrade(scope))
        Call.DismissSignIn -> withoutReply { store.dismissSignIn() }
        is Call.WatchCookies -> become(Watch.of(scope, handleOf(call.client).client.cookies.updates) { Json.encodeToString(it) })
        Call.Revalidate -> withoutReply { store.revalidate() }
        is Call.Checked -> withoutReply { check.failure.complete(call.failure) }
        Call.Cancel -> withoutReply { scope.cancel() }
    }

    private suspend fun BridgeHandle.run(wait: Wait, bytes: ByteArray, replyEarly: (String) -> Unit): String = when (wait) {
        is Wait.Send -> withoutReply { handleOf(wait.client).client.send(wait, queue) { replyEarly(hold(it)) } }
        is Wait.Promise -> withoutReply { handleOf(wait.stream).stream.awaitEndOfPromise(wait.slot) }
        is Wait.NextRequest -> takeRequest(handleOf(wait.call).queue)
        Wait.Chunk -> withoutReply { exchange.add(bytes) }
        Wait.Released -> withoutReply { exchange.awaitRelease() }
        is Wait.Next -> handleOf(wait.watch).watch.next(this)
        is Wait.NextCheck -> Json.encodeToString(handleOf(wait.store).store.nextCheck(this))
        is Wait.Submit -> Json.encodeToString(handleOf(wait.store).store.submit(this, wait.page))
        is Wait.SignOut -> Json.encodeToString(handleOf(wait.store).store.signOut(this, wait.page))
        is Wait.Clear -> withoutReply { handleOf(wait.store).store.clear() }
    }

    private suspend fun BridgeHandle.takeRequest(from: RequestQueue): String {
        val exchange = from.exchanges.receiveCatching().getOrNull() ?: return NOTHING
        content = exchange
        return Json.encodeToString(exchange.describe())
    }

    private fun BridgeHandle.become(value: Any): String = withoutReply { content = value }

    private fun BridgeHandle.hold(result: RouterResult): String {
        content = OpenAnswer(result)
        return Json.encodeToString(answer.summary())
    }

    private fun handleOf(id: Long): BridgeHandle = checkNotNull(handles.use { it[id] }) { "The handle is closed." }

    /** Kotlin's own `readBytes` copies one byte at a time. */
    private fun copyOf(bytes: COpaquePointer?, size: Int): ByteArray =
        ByteArray(size).also { copy -> if (size > 0) copy.usePinned { memcpy(it.addressOf(0), bytes, size.convert()) } }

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
