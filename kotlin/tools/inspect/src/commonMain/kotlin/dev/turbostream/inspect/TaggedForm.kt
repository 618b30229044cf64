package dev.turbostream.inspect

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsUndefined
import dev.turbostream.JsUrl
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.appendJsonString
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.nodeOf
import dev.turbostream.internal.reader.promise
import dev.turbostream.toJsonElement

/**
 * The tagged form of conformance/README.md, for a dynamic value whose promises have settled.
 * It repeats shared strings and tagged values, so it is refused past [maxLength] characters.
 */
public fun taggedForm(value: Any?, maxLength: Int = 100_000_000): String = TaggedWriter(maxLength).write(TurboStream.Default.nodeOf(value))

/** The tagged form of a refusal. */
public fun TurboStreamSyntaxError.toTaggedForm(): String = buildString {
    append("""{"t":"failure","kind":"${kind.id}","message":""")
    appendJsonString(message.orEmpty())
    append('}')
}

private class TaggedWriter(private val maxLength: Int) {
    /** A value whose [parts] are being written. Those of an object or a Map go [inPairs]. */
    private class Open(val parts: List<StreamNode>, val inPairs: Boolean, val closer: String) {
        var next = 0
    }

    private val text = StringBuilder()
    private val ids = HashMap<StreamNode, Int>()
    private val stack = ArrayList<Open>()

    fun write(root: StreamNode): String {
        begin(root)
        while (stack.isNotEmpty()) {
            advance(stack.last())
            if (text.length > maxLength) {
                val problem = "Shared references expand the tagged form past its limit of $maxLength characters"
                throw TurboStreamSyntaxError(TurboStreamSyntaxError.Kind.Limit, 0, 0, problem)
            }
        }
        return text.toString()
    }

    private fun advance(open: Open) {
        val index = open.next++
        val isBetweenPairs = open.inPairs && index % 2 == 0
        if (isBetweenPairs && index > 0) text.append(']')
        if (index == open.parts.size) {
            text.append(open.closer)
            stack.removeAt(stack.lastIndex)
            return
        }
        if (index > 0) text.append(',')
        if (isBetweenPairs) text.append('[')
        begin(open.parts[index])
    }

    private fun begin(node: StreamNode) {
        val tag = node.tag()
        when {
            tag != null -> tagged(tag, node.parts())
            node.kind in KINDS_WITH_IDENTITY -> identified(node)
            else -> scalar(node.value())
        }
    }

    private fun scalar(value: Any?) {
        when (value) {
            null, is Boolean -> text.append(value)
            is String -> text.appendJsonString(value)
            is Number -> number(value.toDouble())
            JsUndefined -> text.append("""{"t":"undefined"}""")
            is JsDate -> text.append("""{"t":"date","v":${if (value.timestamp.isNaN()) null else value.timestamp.toLong()}}""")
            is JsBigInt -> leaf("bigint", "v" to value.value)
            is JsUrl -> leaf("url", "v" to value.url)
            is JsSymbol -> leaf("symbol", "v" to value.symbolFor)
            is JsRegExp -> leaf("regexp", "v" to value.pattern, "flags" to value.flags.joinToString(""))
            is TurboStreamJsError -> leaf("error", "v" to value.message, "name" to value.jsErrorType)
            else -> throw IllegalArgumentException("A plugin's ${value::class.simpleName} has no tagged form")
        }
    }

    private fun number(value: Double) {
        when {
            !value.isFinite() -> leaf("number", "v" to value.toString())
            value == 0.0 && 1 / value < 0 -> leaf("number", "v" to "-0")
            value.toInt().toDouble() == value -> text.append(value.toInt())
            else -> text.append(value.toJsonElement())
        }
    }

    private fun leaf(type: String, vararg fields: Pair<String, String?>) {
        text.append("""{"t":"$type"""")
        for ((name, content) in fields) {
            text.append(""","$name":""")
            scalar(content)
        }
        text.append('}')
    }

    private fun tagged(tag: String, arguments: List<StreamNode>) {
        text.append("""{"t":"tagged","tag":""").appendJsonString(tag)
        text.append(""","v":[""")
        stack.add(Open(arguments, inPairs = false, closer = "]}"))
    }

    private fun identified(node: StreamNode) {
        val known = ids[node]
        if (known != null) {
            text.append("""{"t":"ref","id":$known}""")
            return
        }
        val kind = node.kind
        text.append("""{"t":"${kind.name.lowercase()}","id":${ids.size},""")
        ids[node] = ids.size
        if (kind == NodeKind.Promise) return outcome(node.promise())
        text.append(""""v":[""")
        stack.add(Open(node.parts(), inPairs = kind == NodeKind.Object || kind == NodeKind.Map, closer = "]}"))
    }

    private fun outcome(promise: PromiseNode) {
        text.append(""""state":"${if (promise.reason == null) "resolved" else "rejected"}","v":""")
        stack.add(Open(listOf(promise.outcome()), inPairs = false, closer = "}"))
    }
}

private val KINDS_WITH_IDENTITY = setOf(NodeKind.Array, NodeKind.Set, NodeKind.Object, NodeKind.Map, NodeKind.Promise)
