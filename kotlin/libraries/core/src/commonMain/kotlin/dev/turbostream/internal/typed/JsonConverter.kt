package dev.turbostream.internal.typed

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUrl
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.table.toIsoTextOrNull
import dev.turbostream.internal.values.Document
import dev.turbostream.internal.values.KeyIndex
import dev.turbostream.internal.values.MapValue
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.JsonUnquotedLiteral
import kotlinx.serialization.json.contentOrNull
import kotlinx.serialization.json.encodeToJsonElement
import kotlinx.serialization.serializer

/** What the JSON is for. That decides how a cycle, a pending promise or NaN is converted. */
internal sealed interface JsonUse {
    /** For a `JsonElement` field. A cycle or a promise without a value is an error, and NaN is null. */
    data object Keeping : JsonUse

    /** For a serializer that goes on to decode the JSON. A promise without a value becomes a [HiddenPromise]. */
    data object Decoding : JsonUse

    /** For a person to read. Each such value becomes a mark. With [onPromise], every promise is marked, and passed to that function. */
    class Showing(val quotesBigInts: Boolean, val onPromise: ((Document, PromiseCell) -> Unit)?) : JsonUse
}

/** Turns a subtree into JSON. */
@OptIn(ExperimentalSerializationApi::class)
internal class JsonConverter(private val run: TypedRun, private val use: JsonUse, depth: Int, private val rootPath: () -> String) {
    private class Open(val table: SlotTable, val slot: Int) {
        var position = -1
    }

    private val outerDepth = depth
    private val open = ArrayList<Open>()

    fun convert(document: Document, ref: Int): JsonElement = element(document, ref) ?: JsonNull

    /** Null for undefined. */
    private fun element(document: Document, ref: Int): JsonElement? {
        val table = document.table
        return when (table.kindOf(ref)) {
            SlotKind.UNDEFINED, SlotKind.FALLBACK -> null
            SlotKind.NULL -> JsonNull
            SlotKind.TRUE -> JsonPrimitive(true)
            SlotKind.FALSE -> JsonPrimitive(false)
            SlotKind.SPECIAL_NUMBER -> specialNumber(ref)
            SlotKind.INT -> JsonPrimitive(table.starts[ref])
            SlotKind.NUMBER -> JsonUnquotedLiteral(counted(table.numberText(ref)))
            in SlotKind.ASCII..SlotKind.ESCAPED -> JsonPrimitive(counted(table.string(ref)))
            in SlotKind.DATE..SlotKind.ERROR -> countedLiteral(table, ref)
            SlotKind.FOREIGN -> foreign(checkNotNull(table.values[ref]))
            else -> nested(document, ref)
        }
    }

    private fun specialNumber(ref: Int): JsonElement = when {
        ref == Sentinel.NEGATIVE_ZERO -> JsonPrimitive(0)
        use is JsonUse.Showing -> JsonPrimitive(Sentinel.number(ref).toString())
        else -> JsonNull
    }

    private fun nested(document: Document, slot: Int): JsonElement? {
        val table = document.table
        val depth = outerDepth + open.size
        val isCycle = open.any { it.slot == slot && it.table === table }
        if (isCycle && use is JsonUse.Showing) return JsonPrimitive("[Circular]")
        if (isCycle || depth >= run.expansion.maxDepth) throw run.expansion.tooDeep(table, slot, isCycle, run.at(path()))
        if (run.expansion.isReusing) return run.expansion.reusing(table, slot, use, depth) { enter(document, slot, depth + 1) }
        return enter(document, slot, depth + 1)
    }

    private fun enter(document: Document, slot: Int, depth: Int): JsonElement? {
        val table = document.table
        run.expansion.deepest = maxOf(run.expansion.deepest, depth)
        open.add(Open(table, slot))
        val result = when (table.kindOf(slot)) {
            SlotKind.OBJECT -> objectOf(document.values.keysOf(slot), children(document, slot, first = 1, stride = 2))
            SlotKind.MAP -> map(children(document, slot))
            SlotKind.PROMISE -> promise(document, table.promise(slot))
            SlotKind.CLASS_INSTANCE -> element(document, table.refs[table.starts[slot]])
            SlotKind.TAGGED -> tagged(document, slot)
            else -> jsonArrayOf(children(document, slot))
        }
        open.removeAt(open.lastIndex)
        return result
    }

    private fun children(document: Document, slot: Int, first: Int = 0, stride: Int = 1): List<JsonElement?> {
        val table = document.table
        val start = table.starts[slot]
        val container = open.last()
        run.expansion.spend(table.ends[slot] - start)
        return List((table.ends[slot] - start) / stride) {
            container.position = first + it * stride
            if (first == 1) counted(table.string(table.refs[start + it * stride]))
            element(document, table.refs[start + container.position])
        }
    }

    private fun jsonArrayOf(items: List<JsonElement?>): JsonArray = JsonArray(items.map { it ?: JsonNull })

    /** Uses the map of dynamic values, which shares the keys of equal shapes and stays fast when keys collide. */
    private fun objectOf(keys: KeyIndex, items: List<JsonElement?>): JsonObject {
        val defined = items.filterNotNull()
        val isWhole = defined.size == items.size
        val definedKeys = if (isWhole) keys else KeyIndex(keys.keys.filterIndexed { at, _ -> items[at] != null }.toTypedArray())
        @Suppress("UNCHECKED_CAST")
        return JsonObject(MapValue(definedKeys, defined.toTypedArray<Any?>()) as Map<String, JsonElement>)
    }

    private fun map(parts: List<JsonElement?>): JsonElement {
        val pairs = parts.chunked(2)
        val texts = pairs.map { (key) -> (key as? JsonPrimitive)?.contentOrNull }
        val keys = KeyIndex(texts.toTypedArray<Any?>())
        val fitsObject = texts.withIndex().all { (position, text) -> text != null && keys.positionOf(text) == position }
        return if (fitsObject) objectOf(keys, pairs.map { it[1] }) else JsonArray(pairs.map(::jsonArrayOf))
    }

    private fun promise(document: Document, cell: PromiseCell): JsonElement? = when {
        use is JsonUse.Showing -> shownPromise(document, cell, use)
        cell.state == PromiseCell.State.Resolved -> element(document, cell.ref)
        use == JsonUse.Decoding -> JsonObject(HiddenPromise(run, document, cell, path()))
        else -> throw run.promiseWithoutValue(document, cell, path())
    }

    private fun shownPromise(document: Document, cell: PromiseCell, use: JsonUse.Showing): JsonElement? {
        if (use.onPromise != null) {
            use.onPromise.invoke(document, cell)
            return JsonPrimitive("[Promise ${cell.id}]")
        }
        return when (cell.state) {
            PromiseCell.State.Resolved -> element(document, cell.ref)
            PromiseCell.State.Rejected -> JsonObject(mapOf("[Rejected]" to convert(document, cell.ref)))
            else -> JsonPrimitive("[Not received]")
        }
    }

    private fun tagged(document: Document, slot: Int): JsonElement? {
        val tag = counted(document.table.tagOf(slot))
        if (tag in document.settings.tags && document.table.values[slot] !is JsTagged) {
            val result = run.dynamicValue(document, slot)
            if (result !is JsTagged) return pluginResult(result)
        }
        return JsonObject(mapOf("tag" to JsonPrimitive(tag), "arguments" to jsonArrayOf(children(document, slot))))
    }

    private fun pluginResult(result: Any?): JsonElement? {
        val located = run.flatten(result)
        return element(located.document, located.ref)
    }

    private fun countedLiteral(table: SlotTable, slot: Int): JsonElement {
        run.expansion.spendOnText(table.ends[slot] - table.starts[slot])
        if (table.kindOf(slot) == SlotKind.DATE) run.hasWrittenDate = true
        return literal(table.literal(slot))
    }

    private fun literal(value: Any): JsonElement = when (value) {
        is JsDate -> JsonPrimitive(value.toIsoTextOrNull() ?: "Invalid Date".takeIf { use is JsonUse.Showing })
        is JsBigInt -> if (use is JsonUse.Showing && !use.quotesBigInts) JsonUnquotedLiteral(value.value) else JsonPrimitive(value.value)
        is JsUrl -> JsonPrimitive(value.url)
        is JsSymbol -> JsonPrimitive(value.symbolFor)
        is JsRegExp -> Json.encodeToJsonElement(value)
        else -> Json.encodeToJsonElement(value as TurboStreamJsError)
    }

    private fun foreign(value: Any): JsonElement {
        if (value is JsonElement) return value
        val serializer = try {
            run.json.serializersModule.serializer(value::class, emptyList(), isNullable = false)
        } catch (missing: SerializationException) {
            throw ShapeException("The ${value::class.simpleName} ${run.at(path())} has no serializer, so it cannot become JSON", missing)
        }
        return run.json.encodeToJsonElement(serializer, value)
    }

    private fun counted(text: String): String {
        run.expansion.spendOnText(text.length)
        return text
    }

    private fun path(): String {
        val steps = open.filter { it.position >= 0 }.map { it.table.stepInto(it.slot, it.position) }
        return shortPath(rootPath() + steps.joinToString(""))
    }
}
