package dev.turbostream.benchmarks

import dev.turbostream.JsUndefined
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

// Each walk reads every key, string and number of a tree, so that neither side gains by leaving work for later.

internal fun walk(value: Any?): Double = when (value) {
    is String -> value.length.toDouble()
    is Number -> value.toDouble()
    is Boolean -> if (value) 1.0 else 0.0
    null -> 0.0
    is Map<*, *> -> value.entries.sumOf { (key, item) -> if (item === JsUndefined) 0.0 else (key as String).length + walk(item) }
    else -> (value as List<*>).sumOf { walk(it) }
}

internal fun walkJson(value: JsonElement): Double = when (value) {
    JsonNull -> 0.0

    is JsonPrimitive -> when {
        value.isString -> value.content.length.toDouble()
        value.content == "true" -> 1.0
        value.content == "false" -> 0.0
        else -> value.content.toIntOrNull()?.toDouble() ?: value.content.toDouble()
    }

    is JsonObject -> value.entries.sumOf { (key, item) -> key.length + walkJson(item) }

    is JsonArray -> value.sumOf { walkJson(it) }
}
