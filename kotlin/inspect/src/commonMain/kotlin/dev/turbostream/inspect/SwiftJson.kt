package dev.turbostream.inspect

import dev.turbostream.JsBigInt
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.JsonUnquotedLiteral

/**
 * JSON for the Swift package, in which a mark is an array that no plain field accepts. [markFor] gives what stands for a promise,
 * or null for the value of one that has resolved. A BigInt is its digits and then [bigIntSuffix].
 */
public fun StreamNode.toSwiftJson(bigIntSuffix: String, markFor: (PromiseNode) -> JsonElement?): String {
    val json = SwiftJson(this, bigIntSuffix, markFor).run()
    // Swift's strings hold no lone surrogate.
    return json.toString().encodeToByteArray().decodeToString()
}

@OptIn(ExperimentalSerializationApi::class)
private class SwiftJson(root: StreamNode, private val bigIntSuffix: String, private val markFor: (PromiseNode) -> JsonElement?) :
    JsonWalk(root) {
    override val cycleMark: JsonElement = JsonArray(listOf(JsonPrimitive("[Circular]"), JsonPrimitive(0)))

    override fun promise(promise: PromiseNode): JsonElement? = markFor(promise) ?: promise.value?.let { jsonOf(it) } ?: JsonNull

    override fun literal(value: Any?): JsonElement {
        if (value !is JsBigInt) return super.literal(value)
        val digits = value.value.removePrefix("-").trimStart('0')
        val sign = if (value.value.startsWith('-')) "-" else ""
        return JsonUnquotedLiteral((if (digits.isEmpty()) "0" else sign + digits) + bigIntSuffix)
    }
}
