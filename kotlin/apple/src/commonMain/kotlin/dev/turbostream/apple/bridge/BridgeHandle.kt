package dev.turbostream.apple.bridge

import dev.turbostream.internal.reader.StreamNode
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.job
import kotlin.concurrent.AtomicReference
import kotlin.concurrent.Volatile

/** What Swift's `BridgeHandle` keeps alive. Its first request decides what it is: a client, an answer, a store and so on. */
internal class BridgeHandle {
    val scope: CoroutineScope = CoroutineScope(SupervisorJob() + Dispatchers.Default)
    val queue: RequestQueue = RequestQueue()

    @Volatile var content: Any? = null

    private val sharedStream = AtomicReference<OpenStream?>(null)

    val client: SwiftClient get() = content as SwiftClient
    val answer: OpenAnswer get() = content as OpenAnswer
    val exchange: SwiftExchange get() = content as SwiftExchange
    val store: SwiftStore get() = content as SwiftStore
    val watch: Watch get() = content as Watch
    val check: PendingCheck get() = content as PendingCheck
    val stream: OpenStream get() = checkNotNull(sharedStream.value)

    init {
        scope.coroutineContext.job.invokeOnCompletion { queue.exchanges.close() }
    }

    /** Lets Swift read [node]'s stream through this handle, and returns the node's reference there. A handle has one stream. */
    fun share(node: StreamNode): Int {
        sharedStream.compareAndSet(null, OpenStream(node))
        return stream.refOf(node)
    }
}
