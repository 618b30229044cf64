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
    is Map<*, *> -> sum(value.iterator()) { (key, item) -> if (item === JsUndefined) 0.0 else (key as String).length + walk(item) }
    else -> sum((value as List<*>).iterator()) { walk(it) }
}

internal fun walkJson(value: JsonElement): Double = when (value) {
    JsonNull -> 0.0

    is JsonPrimitive -> when {
        value.isString -> value.content.length.toDouble()
        value.content == "true" -> 1.0
        value.content == "false" -> 0.0
        else -> value.content.toIntOrNull()?.toDouble() ?: value.content.toDouble()
    }

    is JsonObject -> sum(value.iterator()) { (key, item) -> key.length + walkJson(item) }

    is JsonArray -> sum(value.iterator()) { walkJson(it) }
}

/** `sumOf` would cast each collection to Iterable, and time the JVM's cache of interface checks. */
private inline fun <T> sum(items: Iterator<T>, weigh: (T) -> Double): Double {
    var total = 0.0
    for (item in items) total += weigh(item)
    return total
}
