package dev.turbostream.inspect

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import dev.turbostream.JsUrl
import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.IdentityMap
import dev.turbostream.internal.base.appendJsonString
import dev.turbostream.internal.values.JsMap
import dev.turbostream.toJsonElement
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.ExperimentalCoroutinesApi

/**
 * The tagged form of conformance/README.md, for a dynamic value whose promises have settled.
 * It repeats shared strings and tagged values, so it is refused past [maxLength] characters.
 */
public fun taggedForm(value: Any?, maxLength: Int = 100_000_000): String = TaggedWriter(maxLength).write(value)

/** The tagged form of a refusal. */
public fun TurboStreamSyntaxError.toTaggedForm(): String = buildString {
    append("""{"t":"failure","kind":"${kind.id}","message":""")
    appendJsonString(message.orEmpty())
    append('}')
}

private class TaggedWriter(private val maxLength: Int) {
    private class Open(val items: Iterator<Any?>, val closer: String) {
        var isFirst = true
    }

    private class Entry(val entry: Map.Entry<*, *>)

    private val text = StringBuilder()
    private val ids = IdentityMap<Int>()
    private val stack = ArrayList<Open>()

    fun write(root: Any?): String {
        begin(root)
        while (stack.isNotEmpty()) {
            val open = stack.last()
            if (open.items.hasNext()) {
                if (!open.isFirst) text.append(',')
                open.isFirst = false
                begin(open.items.next())
            } else {
                text.append(stack.removeAt(stack.lastIndex).closer)
            }
            if (text.length > maxLength) {
                val problem = "Shared references expand the tagged form past its limit of $maxLength characters"
                throw TurboStreamSyntaxError(TurboStreamSyntaxError.Kind.Limit, 0, 0, problem)
            }
        }
        return text.toString()
    }

    private fun begin(value: Any?) {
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
            is Entry -> open("[", listOf(value.entry.key, value.entry.value).iterator(), "]")
            is JsTagged -> tagged(value)
            else -> identified(value)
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
            begin(content)
        }
        text.append('}')
    }

    private fun tagged(value: JsTagged) {
        text.append("""{"t":"tagged","tag":""").appendJsonString(value.tag)
        open(""","v":[""", value.arguments.iterator(), "]}")
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    private fun identified(value: Any) {
        val known = ids[value]
        val id = known ?: ids.size.also { ids[value] = it }
        when {
            known != null -> text.append("""{"t":"ref","id":$id}""")

            value is Deferred<*> -> {
                val rejection = value.getCompletionExceptionOrNull()?.let { it as? TurboStreamJsError ?: throw it }
                val state = if (rejection == null) "resolved" else "rejected"
                val content = if (rejection == null) value.getCompleted() else rejection.reason
                open("""{"t":"promise","id":$id,"state":"$state","v":""", listOf(content).iterator(), "}")
            }

            value is Map<*, *> -> {
                val pairs = value.asSequence().map(::Entry).iterator()
                open("""{"t":"${if (value is JsMap) "map" else "object"}","id":$id,"v":[""", pairs, "]}")
            }

            else -> open("""{"t":"${if (value is Set<*>) "set" else "array"}","id":$id,"v":[""", (value as Collection<*>).iterator(), "]}")
        }
    }

    private fun open(opener: String, items: Iterator<Any?>, closer: String) {
        text.append(opener)
        stack.add(Open(items, closer))
    }
}
