package dev.turbostream.internal.values

import dev.turbostream.JsTagged

private const val MAX_DEPTH = 32

/** The text that the standard collections give, with "..." for a cycle, great depth, or what lies past [limit] characters. */
internal fun abbreviate(value: Any?, limit: Int = 10_000): String = Abbreviation(limit).apply { write(value) }.text.toString()

private class Abbreviation(private val limit: Int) {
    val text = StringBuilder()
    private val ancestors = ArrayList<Any?>()

    fun write(value: Any?) {
        if (!isComposite(value)) return writeLeaf(value.toString())
        if (ancestors.size == MAX_DEPTH || ancestors.any { it === value }) return writeLeaf("...")
        ancestors.add(value)
        when (value) {
            is Map<*, *> -> writeAll("{", value.entries, "}") { (key, item) ->
                write(key)
                text.append('=')
                write(item)
            }

            is JsTagged -> {
                writeLeaf(value.tag)
                writeAll("(", value.arguments, ")", ::write)
            }

            else -> writeAll("[", value as Collection<*>, "]", ::write)
        }
        ancestors.removeAt(ancestors.lastIndex)
    }

    private fun writeLeaf(leaf: String) {
        val room = maxOf(limit - text.length, 3)
        text.append(leaf.take(room))
        if (leaf.length > room) text.append("...")
    }

    private inline fun <T> writeAll(open: String, items: Collection<T>, close: String, writeItem: (T) -> Unit) {
        text.append(open)
        for ((index, item) in items.withIndex()) {
            if (index > 0) text.append(", ")
            if (text.length >= limit) {
                text.append("...")
                break
            }
            writeItem(item)
        }
        text.append(close)
    }
}
