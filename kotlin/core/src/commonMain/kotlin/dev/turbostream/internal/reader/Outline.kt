package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsDate
import dev.turbostream.internal.table.Decimal
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.double
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.typed.LARGEST_SAFE_INTEGER
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.math.abs
import kotlin.math.floor

/**
 * The values below [roots] as a flat graph, for ts-codegen to infer classes from: `{"roots": {name: index}, "nodes": [...]}`.
 * A node is a string, or a kind followed by the indices of its parts. Each slot gives one node, however often it is shared.
 */
@InternalTurboStreamApi
public fun outlineOf(roots: Map<String, StreamNode>): JsonElement {
    val indices = HashMap<Int, Int>()
    val refs = IntList()
    fun indexOf(ref: Int): JsonElement = JsonPrimitive(indices.getOrPut(ref) { refs.size.also { refs.add(ref) } })
    val named = JsonObject(roots.mapValues { indexOf(it.value.ref) })
    val nodes = ArrayList<JsonElement>()
    val document = roots.values.firstOrNull()?.document
    document?.lock?.locked {
        val table = document.table
        while (nodes.size < refs.size) {
            val ref = refs[nodes.size]
            nodes +=
                if (table.isString(ref)) {
                    JsonPrimitive(table.string(ref))
                } else {
                    JsonArray(listOf(JsonPrimitive(table.kindName(ref))) + table.partsOf(ref).map(::indexOf))
                }
        }
    }
    return JsonObject(mapOf("roots" to named, "nodes" to JsonArray(nodes)))
}

private fun SlotTable.partsOf(ref: Int): List<Int> = when (kindOf(ref)) {
    SlotKind.PROMISE -> promise(ref).let { if (it.state == PromiseCell.State.Resolved) listOf(it.ref) else emptyList() }
    in SlotKind.ARRAY..SlotKind.MAP, SlotKind.TAGGED, SlotKind.CLASS_INSTANCE -> (starts[ref] until ends[ref]).map { refs[it] }
    else -> emptyList()
}

private fun SlotTable.kindName(ref: Int): String = when (kindOf(ref)) {
    SlotKind.NULL -> "null"

    SlotKind.UNDEFINED, SlotKind.FALLBACK -> "undefined"

    SlotKind.TRUE, SlotKind.FALSE -> "boolean"

    SlotKind.INT -> "integer"

    SlotKind.NUMBER -> if (double(ref).let { it == floor(it) && abs(it) <= LARGEST_SAFE_INTEGER } &&
        isWhole(numberText(ref))
    ) {
        "integer"
    } else {
        "number"
    }

    SlotKind.SPECIAL_NUMBER -> "number"

    SlotKind.DATE -> if ((literal(ref) as JsDate).timestamp.isNaN()) "invalid-date" else "date"

    SlotKind.BIGINT -> "bigint"

    SlotKind.URL -> "url"

    SlotKind.SYMBOL -> "symbol"

    SlotKind.REGEXP -> "regexp"

    SlotKind.ERROR -> "error"

    SlotKind.ARRAY -> "array"

    SlotKind.SET -> "set"

    SlotKind.OBJECT -> "object"

    SlotKind.MAP -> "map"

    SlotKind.PROMISE -> "promise"

    SlotKind.CLASS_INSTANCE -> "instance"

    else -> if (tagOf(ref) == "SanitizedError") "sanitized-error" else "tagged"
}

private fun isWhole(text: String): Boolean = Decimal.parse(text)?.toIntegerText(text.length + 20) != null
