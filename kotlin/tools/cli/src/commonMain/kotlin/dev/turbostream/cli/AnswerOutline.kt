package dev.turbostream.cli

import dev.turbostream.inspect.outlineOf
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/** What turbo-stream-codegen verifies: a redirect, or the outline of the data with the errors. An action's have the empty id. */
internal fun outlineOfAnswer(result: RouterResult): JsonObject {
    val (data, errors) = when (result) {
        is Redirect -> return JsonObject(mapOf("redirect" to JsonPrimitive(result.location)))
        is Routes -> result.loaderData to result.errors
        is RouteData -> mapOf("" to result) to emptyMap()
        is RouteError -> emptyMap<String, RouteData>() to mapOf("" to result)
    }
    val status = result.httpStatus ?: 200
    // A loader can return an error in place of throwing it, and a 304 has no data to verify.
    val messages = errors.mapValues { it.value.toString() }.ifEmpty { if (status >= 300) mapOf("" to "status $status") else emptyMap() }
    val nodes = if (status >= 300 && errors.isEmpty()) emptyMap() else data.mapValues { it.value.node }
    return JsonObject(outlineOf(nodes, withTexts = true) + ("errors" to JsonObject(messages.mapValues { JsonPrimitive(it.value) })))
}
