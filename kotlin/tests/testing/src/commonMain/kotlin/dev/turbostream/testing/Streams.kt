package dev.turbostream.testing

/** A plugin's value, such as React Router's `ErrorResponse`. */
public class Tagged(public val tag: String, public vararg val arguments: Any?)

/** A promise that the stream leaves pending, unless it has a [value]. */
public class Later(public val value: Any? = Pending) {
    public object Pending
}

/** The stream of a value that is made of maps, lists, text, numbers, booleans, null, [Unit] for undefined, [Tagged] and [Later]. */
public fun streamOf(value: Any?): String = StreamWriter().write(value)

/** An object, from its keys and values. */
public fun obj(vararg fields: Pair<String, Any?>): Map<String, Any?> = mapOf(*fields)

/** The answer to a load in which each route has returned its data. */
public fun routesStream(vararg data: Pair<String, Any?>): String = streamOf(data.associate { (id, value) -> id to obj("data" to value) })

private class StreamWriter {
    private val slots = ArrayList<String>()
    private val settled = ArrayDeque<Pair<Int, Any?>>()

    fun write(root: Any?): String = buildString {
        append(frameOf(root))
        while (settled.isNotEmpty()) settled.removeFirst().let { (id, value) -> append("P$id:${frameOf(value)}") }
    }

    private fun frameOf(value: Any?): String {
        val start = slots.size
        val ref = refOf(value)
        return if (ref < 0) "$ref\n" else slots.drop(start).joinToString(",", "[", "]\n")
    }

    private fun refOf(value: Any?): Int {
        if (value == null || value == Unit) return if (value == null) -5 else -7
        val slot = slots.size
        slots.add("")
        slots[slot] = when (value) {
            is Map<*, *> -> value.entries.joinToString(",", "{", "}") { "\"_${refOf(it.key)}\":${refOf(it.value)}" }
            is List<*> -> value.joinToString(",", "[", "]") { "${refOf(it)}" }
            is Tagged -> (listOf("\"${value.tag}\"") + value.arguments.map(::refOf)).joinToString(",", "[", "]")
            is Later -> "[\"P\",$slot]".also { if (value.value != Later.Pending) settled.add(slot to value.value) }
            is String -> "\"${value.replace("\\", "\\\\").replace("\"", "\\\"")}\""
            else -> "$value"
        }
        return slot
    }
}
