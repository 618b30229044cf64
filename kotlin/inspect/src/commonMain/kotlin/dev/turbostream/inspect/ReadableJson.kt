package dev.turbostream.inspect

import dev.turbostream.JsDate
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/**
 * JSON for a person to read: a cycle and a promise without a value are marked, not refused.
 * With [onPromise], every promise is only marked, and handed to it.
 */
public fun StreamNode.toReadableJson(onPromise: ((PromiseNode) -> Unit)? = null): JsonElement = ReadableJson(this, onPromise).run()

private class ReadableJson(root: StreamNode, private val onPromise: ((PromiseNode) -> Unit)?) : JsonWalk(root) {
    override val cycleMark: JsonElement = JsonPrimitive("[Circular]")

    override fun promise(promise: PromiseNode): JsonElement? {
        if (onPromise != null) {
            onPromise.invoke(promise)
            return JsonPrimitive("[Promise ${promise.id}]")
        }
        val value = promise.value
        val reason = promise.reason
        return when {
            value != null -> jsonOf(value)
            reason != null -> JsonObject(mapOf("[Rejected]" to (jsonOf(reason) ?: JsonNull)))
            else -> JsonPrimitive("[Not received]")
        }
    }

    override fun literal(value: Any?): JsonElement =
        if (value is JsDate && value.timestamp.isNaN()) JsonPrimitive("Invalid Date") else super.literal(value)
}
