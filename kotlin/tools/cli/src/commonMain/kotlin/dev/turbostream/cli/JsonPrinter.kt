package dev.turbostream.cli

import dev.turbostream.internal.base.appendJsonString
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/** Json's own printer would build all the text in memory, and leave characters in it that a terminal obeys. */
internal fun printJson(element: JsonElement, isOneLine: Boolean = false, output: (String) -> Unit = { write(it) }) {
    JsonPrinter(isOneLine, output).apply { print(element, 0) }.finish()
}

private class JsonPrinter(private val isOneLine: Boolean, private val output: (String) -> Unit) {
    private val text = StringBuilder()

    fun print(element: JsonElement, depth: Int) {
        when (element) {
            is JsonPrimitive -> if (element.isString) text.appendJsonString(element.content) else text.append(element.content)

            is JsonArray -> printAll('[', element, ']', depth) { print(it, depth + 1) }

            is JsonObject -> printAll('{', element.entries, '}', depth) { (key, value) ->
                text.appendJsonString(key)
                text.append(if (isOneLine) ":" else ": ")
                print(value, depth + 1)
            }
        }
        if (text.length > 65_536) flush()
    }

    fun finish() {
        text.append('\n')
        flush()
    }

    private inline fun <T> printAll(open: Char, items: Collection<T>, close: Char, depth: Int, printItem: (T) -> Unit) {
        text.append(open)
        for ((index, item) in items.withIndex()) {
            if (index > 0) text.append(',')
            newLine(depth + 1)
            printItem(item)
        }
        if (items.isNotEmpty()) newLine(depth)
        text.append(close)
    }

    private fun newLine(depth: Int) {
        if (!isOneLine) text.append('\n').append("  ".repeat(depth))
    }

    private fun flush() {
        output(text.toString())
        text.clear()
    }
}
