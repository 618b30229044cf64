package dev.turbostream.inspect

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.limitAdvice
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.limits
import dev.turbostream.internal.reader.numberText
import dev.turbostream.internal.reader.pluginResult
import dev.turbostream.internal.reader.promise
import dev.turbostream.internal.reader.streamSize
import dev.turbostream.toJsonElement
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.JsonUnquotedLiteral

/** A string this long counts as one more value. */
private const val CHARACTERS_PER_VALUE = 256

/** Up to here a shared value is written afresh, so that the mark of a cycle stands exactly where that closes. */
private const val FRESH_VALUES = 200_000

/** Turns a value into JSON, within the stream's limits. A subclass says what stands for the values that JSON cannot hold. */
@OptIn(ExperimentalSerializationApi::class)
internal abstract class JsonWalk(private val root: StreamNode) {
    private class Written(val json: JsonElement?, val cost: Double, val height: Int)

    private val limits = root.limits
    private val mostValues = maxOf(limits.maxExpandedValues.toDouble(), limits.maxExpansionFactor.toDouble() * root.streamSize)
    private val open = ArrayList<StreamNode>()
    private val written = HashMap<StreamNode, Written>()
    private var spent = 0.0
    private var deepest = 0

    protected abstract val cycleMark: JsonElement

    /** Null for undefined, which [jsonOf] gives too. */
    protected abstract fun promise(promise: PromiseNode): JsonElement?

    /** A Date, a BigInt or another of the format's own values. */
    protected open fun literal(value: Any?): JsonElement = value.toJsonElement()

    fun run(): JsonElement = jsonOf(root) ?: JsonNull

    protected fun jsonOf(node: StreamNode): JsonElement? = when (node.kind) {
        NodeKind.Undefined -> null
        NodeKind.Null -> JsonNull
        NodeKind.Boolean -> JsonPrimitive(node.value() == true)
        NodeKind.Number -> number(node)
        NodeKind.String -> JsonPrimitive(counted(checkNotNull(node.text())))
        NodeKind.Literal -> literal(node.value()).also { counted(it.toString()) }
        else -> nested(node)
    }

    private fun number(node: StreamNode): JsonElement {
        val text = node.numberText()
        if (text != null) return JsonUnquotedLiteral(counted(text))
        val special = (node.value() as Number).toDouble()
        return if (special == 0.0) JsonPrimitive(0) else JsonPrimitive(special.toString())
    }

    /** Once the tree is far larger than the stream, what was written is used again, so that the limit is reached in little memory. */
    private fun nested(node: StreamNode): JsonElement? {
        if (node in open) return cycleMark
        if (spent <= FRESH_VALUES + 4.0 * root.streamSize) return enter(node)
        val known = written[node]
        if (known != null) {
            reach(open.size + known.height)
            spend(known.cost)
            return known.json
        }
        val spentBefore = spent
        val deepestBefore = deepest
        deepest = open.size
        val json = enter(node)
        written[node] = Written(json, spent - spentBefore, deepest - open.size)
        deepest = maxOf(deepest, deepestBefore)
        return json
    }

    private fun enter(node: StreamNode): JsonElement? {
        open.add(node)
        reach(open.size)
        val json = when (node.kind) {
            NodeKind.Object -> jsonOfObject(checkNotNull(node.fields()))
            NodeKind.Map -> jsonOfMap(childrenOf(node))
            NodeKind.Promise -> promise(node.promise())
            NodeKind.Instance -> jsonOf(node.parts().first())
            NodeKind.Tagged -> tagged(node)
            else -> jsonOfArray(childrenOf(node))
        }
        open.removeAt(open.lastIndex)
        return json
    }

    private fun childrenOf(node: StreamNode): List<JsonElement?> {
        val parts = node.parts()
        spend(parts.size.toDouble())
        return parts.map { jsonOf(it) }
    }

    private fun jsonOfObject(fields: Map<String, StreamNode>): JsonElement {
        spend(2.0 * fields.size)
        return JsonObject(ListedFields(fields.map { (key, value) -> counted(key) to jsonOf(value) }))
    }

    private fun jsonOfArray(items: List<JsonElement?>): JsonElement = JsonArray(items.map { it ?: JsonNull })

    /** An object if the keys are distinct as text, else an array of pairs. */
    private fun jsonOfMap(keysAndValues: List<JsonElement?>): JsonElement {
        val pairs = keysAndValues.chunked(2)
        val keys = pairs.mapNotNull { (key) -> if (key is JsonPrimitive && key != JsonNull) key.content else null }
        val fitsObject = keys.size == pairs.size && keys.sorted().zipWithNext().none { (first, second) -> first == second }
        return if (fitsObject) JsonObject(ListedFields(keys.zip(pairs.map { it[1] }))) else JsonArray(pairs.map { jsonOfArray(it) })
    }

    private fun tagged(node: StreamNode): JsonElement? {
        val result = node.pluginResult()
        if (result != null) return jsonOf(result)
        val tag = JsonPrimitive(counted(checkNotNull(node.tag())))
        return JsonObject(ListedFields(listOf("tag" to tag, "arguments" to jsonOfArray(childrenOf(node)))))
    }

    private fun counted(text: String): String {
        spend((text.length / CHARACTERS_PER_VALUE).toDouble())
        return text
    }

    private fun spend(values: Double) {
        spent += values
        if (spent <= mostValues) return
        refuse("Shared references expand into more than ${mostValues.toLong()} values", "maxExpandedValues", limits.maxExpandedValues)
    }

    private fun reach(depth: Int) {
        deepest = maxOf(deepest, depth)
        if (depth > limits.maxDepth) refuse("A value is nested too deeply", "maxDepth", limits.maxDepth)
    }

    private fun refuse(problem: String, setting: String, value: Int): Nothing =
        throw TurboStreamSyntaxError(TurboStreamSyntaxError.Kind.Limit, 0, 0, "$problem. ${limitAdvice(setting, value)}")
}

/** Fields that are only ever listed, so keys that share a hash code cost nothing. One that is undefined is left out. */
private class ListedFields(pairs: List<Pair<String, JsonElement?>>) : AbstractMap<String, JsonElement>() {
    private class Field(override val key: String, override val value: JsonElement) : Map.Entry<String, JsonElement>

    private val fields = pairs.mapNotNull { (key, value) -> if (value == null) null else Field(key, value) }

    override val entries: Set<Map.Entry<String, JsonElement>> = object : AbstractSet<Map.Entry<String, JsonElement>>() {
        override val size: Int get() = fields.size

        override fun iterator(): Iterator<Map.Entry<String, JsonElement>> = fields.iterator()
    }
}
