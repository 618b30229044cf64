package dev.turbostream.apple.bridge

import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.asRejection
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.result.findData
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Deferred
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonPrimitive

/** An answer that Swift holds, with the promises that it has been shown. In one that [isWhole], a resolved promise is its value. */
internal class OpenAnswer(private val result: RouterResult, private val isWhole: Boolean) {
    private val promises = Guarded(ArrayList<PromiseNode>())

    fun summary(): Summary {
        val redirect = result as? Redirect
        val routes = result as? Routes
        return Summary(
            result.pageUrl,
            result.httpStatus,
            result.headers.entries.map { it.toList() },
            redirect?.location,
            redirect?.isFromHost == true,
            routes?.loaderData?.filterValues { !it.node.isNullOrUndefined }?.keys?.toList(),
            routes?.errors?.keys.orEmpty().toList(),
        )
    }

    fun data(route: String?): String = jsonOf(result.findData(route).node)

    /** The promise's value. It is turned into JSON by whoever waits for it, outside the stream's lock. */
    fun outcomeOf(index: Int): Deferred<StreamNode> {
        val promise = requireNotNull(promises.use { it.getOrNull(index) }) { "The value only looks like the mark of a promise." }
        val outcome = CompletableDeferred<StreamNode>()
        promise.whenEnded { node, isRejected ->
            node.mapCatching { if (isRejected) throw it.asRejection() else it }.fold(outcome::complete, outcome::completeExceptionally)
        }
        return outcome
    }

    fun jsonOf(node: StreamNode): String = textOf(
        node.toBridgeJson { promise ->
            if (isWhole && promise.isResolved) return@toBridgeJson null
            JsonArray(listOf(JsonPrimitive("[Promise]"), JsonPrimitive(promises.use { it.size.apply { it.add(promise) } })))
        },
    )
}

/** Swift's strings hold no lone surrogate. */
internal fun textOf(json: JsonElement): String = json.toString().encodeToByteArray().decodeToString()
