package dev.turbostream.inspect

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsUrl
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.numberText
import dev.turbostream.internal.reader.promise
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.math.abs

private const val LARGEST_SAFE_INTEGER = 9007199254740991.0

/**
 * The values below [roots] as a flat graph, for ts-codegen to infer classes from: `{"roots": {name: index}, "nodes": [...]}`.
 * A node is a string, or a kind followed by the indices of its parts. Each slot gives one node, however often it is shared.
 * With [withTexts], `"texts"` has the text of each number, BigInt and boolean by its index.
 */
public fun outlineOf(roots: Map<String, StreamNode>, withTexts: Boolean = false): JsonObject {
    val indices = HashMap<StreamNode, Int>()
    val met = ArrayList<StreamNode>()
    fun indexOf(node: StreamNode): JsonElement {
        val index = indices.getOrPut(node) { met.size }
        if (index == met.size) met.add(node)
        return JsonPrimitive(index)
    }

    val named = JsonObject(roots.mapValues { indexOf(it.value) })
    val nodes = ArrayList<JsonElement>()
    while (nodes.size < met.size) {
        val node = met[nodes.size]
        val text = node.text()
        nodes += if (text != null) JsonPrimitive(text) else JsonArray(listOf(JsonPrimitive(kindName(node))) + partsOf(node).map(::indexOf))
    }
    val outline = mapOf("roots" to named, "nodes" to JsonArray(nodes))
    if (!withTexts) return JsonObject(outline)
    val texts = met.withIndex().mapNotNull { (index, node) -> textOf(node)?.let { "$index" to JsonPrimitive(it) } }
    return JsonObject(outline + ("texts" to JsonObject(texts.toMap())))
}

private fun textOf(node: StreamNode): String? = when (node.kind) {
    NodeKind.Number -> node.numberText() ?: "0".takeIf { (node.value() as Number).toDouble() in -0.0..0.0 }
    NodeKind.Boolean -> node.value().toString()
    NodeKind.Literal -> (node.value() as? JsBigInt)?.value
    else -> null
}

private fun partsOf(node: StreamNode): List<StreamNode> = when (node.kind) {
    NodeKind.Promise -> listOfNotNull(node.promise().value)
    else -> node.parts()
}

private fun kindName(node: StreamNode): String = when (node.kind) {
    NodeKind.Number -> if (isSafeInteger(node)) "integer" else "number"
    NodeKind.Literal -> literalName(node.value())
    NodeKind.Tagged -> if (node.tag() == "SanitizedError") "sanitized-error" else "tagged"
    else -> node.kind.name.lowercase()
}

private fun literalName(value: Any?): String = when (value) {
    is JsDate -> if (value.timestamp.isNaN()) "invalid-date" else "date"
    is JsBigInt -> "bigint"
    is JsUrl -> "url"
    is JsSymbol -> "symbol"
    is JsRegExp -> "regexp"
    else -> "error"
}

/** The decoder says whether it is whole, as the nearest double of 1.0000000000000000001 is. */
private fun isSafeInteger(node: StreamNode): Boolean {
    if (node.int() != null) return true
    val value = (node.value() as Number).toDouble()
    val mayBeWhole = node.numberText() != null && abs(value) <= LARGEST_SAFE_INTEGER && value % 1 == 0.0
    return mayBeWhole && runCatching { node.decode(Long.serializer()) }.isSuccess
}
