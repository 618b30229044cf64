package dev.turbostream.reactrouter

/**
 * HTTP headers, found by name in any case. [toString] shows no value, as they often hold secrets.
 *
 * @property entries names and values, in order.
 */
public class HeaderList(public val entries: List<Pair<String, String>> = emptyList()) {
    /** The first value of the header [name], or null. */
    public operator fun get(name: String): String? = entries.find { it.first.equals(name, ignoreCase = true) }?.second

    /** Every value of the header [name], as for `Set-Cookie`. */
    public fun getAll(name: String): List<String> = entries.filter { it.first.equals(name, ignoreCase = true) }.map { it.second }

    /** These headers with [value] as the only one of [name], or with none of that name for null. */
    public fun with(name: String, value: String?): HeaderList {
        if (value == null && this[name] == null) return this
        return HeaderList(entries.filterNot { it.first.equals(name, ignoreCase = true) } + listOfNotNull(value?.let { name to it }))
    }

    internal operator fun plus(added: List<Pair<String, String>>): HeaderList = HeaderList(entries + added)

    override fun equals(other: Any?): Boolean = other is HeaderList && entries == other.entries

    override fun hashCode(): Int = entries.hashCode()

    override fun toString(): String = "HeaderList(${listIds(entries.map { it.first })})"
}
