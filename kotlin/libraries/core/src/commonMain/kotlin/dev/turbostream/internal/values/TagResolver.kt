package dev.turbostream.internal.values

import dev.turbostream.JsTagged
import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.atLeast
import dev.turbostream.internal.table.tagOf
import kotlinx.coroutines.CancellationException

/** Stands in the table for a plugin that returned null, as null there means "not built". */
internal object NullResult

/** Stands for a plugin's value until the plugin has run, and remembers where that value belongs. */
internal class UnfinishedTag(val arguments: Array<Any?>) {
    private class Place(val items: Array<Any?>, val index: Int, val next: Place?)

    private var places: Place? = null

    fun awaitAt(items: Array<Any?>, index: Int) {
        places = Place(items, index, places)
    }

    fun replaceWith(value: Any?) {
        generateSequence(places) { it.next }.forEach { it.items[it.index] = value }
    }
}

internal fun unknownTagAdvice(tag: String): String {
    val isRouters = tag.startsWith("SingleFetch") || tag == "SanitizedError" || tag == "ErrorResponse"
    val advice = if (isRouters) "It is React Router's: read the response with ReactRouter" else "Add one with TurboStream { tag(name) { } }"
    return "No plugin reads the tag ${quoted(tag)}. $advice"
}

/** Runs plugins, inner values first, so that each gets finished arguments unless they lead back to it. */
internal class TagResolver(private val table: SlotTable, private val settings: Settings) {
    /** For each slot, 0 before its visit, then 1 more than the number of parts visited. */
    private var progress = IntArray(0)
    private val stack = IntList()

    /** Finishes every tag among [slots], whose containers are filled in all other places. */
    fun resolve(slots: IntList) {
        progress = progress.atLeast(table.size)
        stack.clear()
        val innerFirst = IntList()
        for (index in 0 until slots.size) visit(slots[index], innerFirst)
        for (index in 0 until innerFirst.size) finish(innerFirst[index])
    }

    fun forget(slot: Int) {
        if (slot < progress.size) progress[slot] = 0
    }

    private fun visit(root: Int, tags: IntList) {
        enter(root)
        while (stack.size > 0) {
            val slot = stack[stack.size - 1]
            val index = table.starts[slot] + progress[slot]++ - 1
            if (index < table.ends[slot]) {
                enter(table.refs[index])
            } else if (isUnfinished(stack.removeLast())) {
                tags.add(slot)
            }
        }
    }

    private fun enter(ref: Int) {
        if (!SlotKind.hasReferences(table.kindOf(ref)) || progress[ref] > 0) return
        progress[ref] = 1
        stack.add(ref)
    }

    /** On a cycle, a tag that is a direct argument can come later in the order. The scanner has ruled out rings of those. */
    private fun finish(root: Int) {
        stack.add(root)
        while (stack.size > 0) {
            val size = stack.size
            val slot = stack[size - 1]
            if (isUnfinished(slot)) {
                for (index in table.starts[slot] until table.ends[slot]) if (isUnfinished(table.refs[index])) stack.add(table.refs[index])
                if (stack.size > size) continue
                val tag = table.values[slot] as UnfinishedTag
                val value = runPlugin(slot, table.tagOf(slot), ListValue(tag.arguments))
                table.values[slot] = value ?: NullResult
                tag.replaceWith(value)
            }
            stack.removeLast()
        }
    }

    private fun isUnfinished(ref: Int): Boolean = ref >= 0 && table.values[ref] is UnfinishedTag

    private fun runPlugin(slot: Int, tag: String, arguments: List<Any?>): Any? {
        try {
            settings.tags[tag]?.let { return it(arguments) }
            for (plugin in settings.plugins) plugin(tag, arguments)?.let { return it }
        } catch (cancellation: CancellationException) {
            throw cancellation
        } catch (failure: Exception) {
            val problem = "The plugin for ${quoted(tag)} threw ${printable(failure.toString(), 200)}. Check it against the server's plugin"
            throw table.refusal(Kind.Syntax, slot, problem, failure)
        }
        if (settings.keepUnknownTags) return JsTagged(tag, arguments)
        throw table.refusal(Kind.UnknownTag, slot, "${unknownTagAdvice(tag)}, or set keepUnknownTags")
    }
}
