package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.forms.decodeQuery
import dev.turbostream.reactrouter.internal.url.decodeParameters
import dev.turbostream.reactrouter.internal.url.segmentsOrNull
import kotlinx.serialization.KSerializer
import kotlinx.serialization.serializer

/**
 * What a generated `pageAt` looks a URL up in.
 *
 * @param patterns in the order in which the router tries them.
 * @param pageOf gives null for a route that has no generated page.
 */
public class PageTable(private val patterns: List<PagePattern>, private val pageOf: (PageMatch) -> RoutePage<*, *>?) {
    /** The page of [site] at [url], or null. */
    public fun pageAt(site: RouterClient, url: String): RoutePage<*, *>? {
        for (address in site.session.site.readingsOf(url)) {
            val segments = segmentsOrNull(address.path) ?: return null
            val values = patterns.firstNotNullOfOrNull { pattern -> pattern.valuesIn(segments)?.let { pattern.routeId to it } } ?: continue
            return try {
                pageOf(PageMatch(values.first, values.second, decodeParameters(address.query)))
            } catch (_: IllegalArgumentException) {
                // A page refuses a parameter that no URL can hold, such as "..".
                null
            }
        }
        return null
    }
}

/**
 * One way to reach the route [routeId].
 *
 * @param path as the router spells it, with an empty segment for each optional one that is left out.
 * @param caseSensitive the positions of the segments whose letter case counts.
 */
public class PagePattern(path: String, internal val routeId: String, private vararg val caseSensitive: Int) {
    private val parts = if (path.isEmpty()) emptyList() else path.split('/')
    private val hasSplat = parts.lastOrNull() == "*"
    private val length = parts.count { it.isNotEmpty() } - (if (hasSplat) 1 else 0)

    /** What each part takes of [segments], or null if they do not fit. */
    internal fun valuesIn(segments: List<String>): List<String?>? {
        val count = segments.indexOfLast { it.isNotEmpty() } + 1
        if (count < length || (count > length && !hasSplat)) return null
        var next = 0
        return parts.mapIndexed { position, part ->
            when {
                part.isEmpty() -> null
                hasSplat && position == parts.lastIndex -> segments.drop(next).joinToString("/")
                else -> valueOf(part, segments[next++], ignoreCase = position !in caseSensitive) ?: return null
            }
        }
    }

    private fun valueOf(part: String, segment: String, ignoreCase: Boolean): String? {
        val name = if (part.startsWith(':')) part.drop(1).takeWhile(::isNameChar) else ""
        if (name.isEmpty()) return segment.takeIf { it.equals(part, ignoreCase) }
        val suffix = part.substring(1 + name.length)
        return if (segment.length > suffix.length && segment.endsWith(suffix, ignoreCase)) segment.dropLast(suffix.length) else null
    }

    private fun isNameChar(char: Char): Boolean = char.code < 0x80 && (char.isLetterOrDigit() || char in "_-")
}

/** What a URL gives to the page of the route [routeId]. */
public class PageMatch internal constructor(
    public val routeId: String,
    private val values: List<String?>,
    private val parameters: List<Pair<String, String>>,
) {
    /** Gives the page the URL's own query, which may hold more than its class does. */
    public val keepQuery: PageBuilder.() -> Unit = { replaceQuery(parameters) }

    /** The value of the segment at [position]. */
    public operator fun get(position: Int): String = checkNotNull(values[position])

    /** Like [get], for an optional segment. */
    public fun optional(position: Int): String? = values[position]

    /** The query without the values that [Q] cannot hold. Null if it then lacks a required one. */
    public inline fun <reified Q : FormFields> query(): Q? = query(serializer<Q>())

    @PublishedApi
    internal fun <Q : FormFields> query(serializer: KSerializer<Q>): Q? = decodeQuery(parameters, serializer)
}
