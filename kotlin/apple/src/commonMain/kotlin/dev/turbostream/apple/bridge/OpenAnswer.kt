package dev.turbostream.apple.bridge

import dev.turbostream.TurboStreamJsError
import dev.turbostream.inspect.toSwiftJson
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.result.asReturnedError
import dev.turbostream.reactrouter.internal.result.byScore
import dev.turbostream.reactrouter.internal.result.findData
import dev.turbostream.reactrouter.internal.result.isEmpty
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.completeWith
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
            routes?.loaderData?.filterValues { !it.isEmpty }?.keys?.toList(),
            routes?.errors?.keys.orEmpty().toList(),
        )
    }

    fun data(route: String?): String = jsonOf(result.findData(route).node)

    /** Throws the error that [route] returned in place of its data, if the status says that it did. */
    fun throwReturnedError(route: String?) {
        if (result is Routes && result.errors.isNotEmpty()) return
        throw result.findData(route).asReturnedError() ?: return
    }

    /** The route that Kotlin's rule takes for a type, given how many of its fields each route has. */
    fun choose(typeName: String, scores: Map<String, Int>): String {
        val routes = result as Routes
        val idOfData = routes.loaderData.entries.associate { (id, data) -> data to id }
        return idOfData.getValue(routes.byScore(printable(typeName)) { scores.getValue(idOfData.getValue(it)) })
    }

    /** The promise's value. It is turned into JSON by whoever waits for it, outside the stream's lock. */
    fun outcomeOf(index: Int): Deferred<StreamNode> {
        val promise = requireNotNull(promises.use { it.getOrNull(index) }) { "The value only looks like the mark of a promise." }
        val outcome = CompletableDeferred<StreamNode>()
        promise.whenEnded { outcome.completeWith(runCatching { valueOf(promise) }) }
        return outcome
    }

    private fun valueOf(ended: PromiseNode): StreamNode = ended.value ?: throw rejectionOf(ended.outcome().value())

    fun jsonOf(node: StreamNode): String = node.toSwiftJson(bigIntSuffix = "n") { if (isWhole && it.value != null) null else markOf(it) }

    private fun markOf(promise: PromiseNode): JsonElement {
        val index = promises.use { all ->
            all.add(promise)
            all.lastIndex
        }
        return JsonArray(listOf(JsonPrimitive("[Promise]"), JsonPrimitive(index)))
    }

    private fun rejectionOf(reason: Any?): TurboStreamJsError =
        reason as? TurboStreamJsError ?: TurboStreamJsError("A promise was rejected with ${printable(reason.toString(), 200)}", null)
}
