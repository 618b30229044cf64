package dev.turbostream.cli

import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.toReadableJson
import kotlinx.coroutines.channels.Channel
import kotlinx.serialization.json.JsonElement

/** Shows each promise as a mark with its id, and follows the promises that it has shown. */
internal class PromiseWatcher {
    private val seen = HashSet<Int>()
    private val settled = Channel<PromiseNode>(Channel.UNLIMITED)

    fun describe(node: StreamNode): JsonElement = node.toReadableJson { promise ->
        if (seen.add(promise.id)) promise.whenEnded { settled.trySend(promise) }
    }

    /** Returns when no promise is left, or throws the fault that ended the stream. */
    suspend fun forEachSettled(action: (id: Int, isRejected: Boolean, value: JsonElement) -> Unit) {
        var count = 0
        while (count++ < seen.size) {
            val next = settled.receive()
            action(next.id, next.reason != null, describe(next.outcome()))
        }
    }
}
