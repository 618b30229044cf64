// The overloads for bytes have a lower priority than those for text, as `flow { emit("...") }` would otherwise be ambiguous.
// Only the compiler reads the internal annotation that does it, so nothing links to it when an app runs.
@file:Suppress("INVISIBLE_REFERENCE")

package dev.turbostream

import dev.turbostream.internal.reader.StreamReader
import dev.turbostream.internal.reader.readIn
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlin.jvm.JvmName

/**
 * Reads a plugin's value from its tag and arguments. The map is the decoded value; null leaves the tag to the next plugin.
 * For a value of any type, use [TurboStreamBuilder.tag].
 */
public typealias DecodePlugin = (String, List<Any?>) -> Map<String, Any?>?

/**
 * A stream whose root has arrived.
 *
 * @property value the root. It stays valid whatever happens to the rest of the stream.
 * @property done completes when the stream has ended, even if promises were rejected. After a fault it fails with the
 * same cause as every promise that was still pending. Its failure cancels no scope.
 */
public class DecodeResult<out T> internal constructor(public val value: T, public val done: Deferred<Unit>) {
    /** Stops collecting the flow, and cancels [done] and the pending promises. Does nothing after the stream's end. */
    public fun cancel() {
        done.cancel()
    }
}

/**
 * Decodes [flow] into dynamic values, and returns when the root frame ends. [T] is only a cast; a promise is a [Deferred].
 *
 * The rest of the flow is collected, once, in a child of the calling coroutine, so cancelling the caller cancels the flow.
 * An enclosing `withContext`, `withTimeout` or `coroutineScope` therefore waits for the stream's end: to carry a root out of
 * one, use [TurboStream.decodeIn]. Under `suspend fun main`, which has no job, await [DecodeResult.done] before returning.
 *
 * @throws TurboStreamSyntaxError if the input is refused before the root's end. What [flow] throws is passed on as it is.
 */
public suspend fun <T> decode(flow: Flow<String>, plugins: List<DecodePlugin>? = null): DecodeResult<T> =
    decodeInCaller(flow, plugins) { feed(it) }

/** Like the [decode] of text, for chunks of UTF-8 that may be cut anywhere. */
@JvmName("decodeBytes")
@kotlin.internal.LowPriorityInOverloadResolution
public suspend fun <T> decode(flow: Flow<ByteArray>, plugins: List<DecodePlugin>? = null): DecodeResult<T> =
    decodeInCaller(flow, plugins) { feed(it) }

private suspend fun <C, T> decodeInCaller(flow: Flow<C>, plugins: List<DecodePlugin>?, feed: StreamReader.(C) -> Unit): DecodeResult<T> {
    val settings = TurboStream.Default.settings.copy(plugins = plugins.orEmpty().toList())
    @Suppress("UNCHECKED_CAST")
    return StreamReader(settings, isDynamic = true).readIn(CoroutineScope(currentCoroutineContext()), flow, feed) { it.value() as T }
}
