package dev.turbostream.reactrouter.internal.url

import dev.turbostream.InternalTurboStreamApi

/** An absolute URL, normalised as a browser would: escaped once, with no dot segments and no default port. */
internal class Address(val origin: String, val path: String, val query: String, val fragment: String) {
    val isHttp: Boolean
        get() = origin.substringBefore("://") in DEFAULT_PORTS &&
            origin.substringAfter("://").let { it.isNotEmpty() && '@' !in it && ' ' !in it }

    val host: String
        get() {
            val authority = origin.substringAfter("://")
            return if (authority.startsWith('[')) authority.drop(1).substringBefore(']') else authority.substringBefore(':')
        }

    fun resolve(reference: String): Address {
        parse(reference)?.let { return it }
        val text = clean(reference)
        return when {
            text.startsWith("//") -> checkNotNull(parse("${origin.substringBefore("//")}$text"))
            text.startsWith('/') -> of(origin, text)
            text.startsWith('?') -> of(origin, path + text)
            text.isEmpty() || text.startsWith('#') -> Address(origin, path, query, text.drop(1))
            else -> of(origin, "${path.substringBeforeLast('/')}/$text")
        }
    }

    fun withoutCredentials(): String =
        if ('@' in origin) "${origin.substringBefore("//")}//${origin.substringAfterLast('@')}$path" else origin + path

    override fun toString(): String =
        origin + path + (if (query.isEmpty()) "" else "?$query") + (if (fragment.isEmpty()) "" else "#$fragment")

    companion object {
        private val DEFAULT_PORTS = mapOf("http" to ":80", "https" to ":443")

        /** Null unless [url] begins with a scheme. */
        fun parse(url: String): Address? {
            val text = clean(url)
            val scheme = text.substringBefore(':', "").lowercase()
            if (scheme.firstOrNull() !in 'a'..'z' || scheme.any { it !in 'a'..'z' && it !in "0123456789+-." }) return null
            val rest = text.substring(scheme.length + 1).trimStart('/')
            val authority = rest.takeWhile { it !in "/?#" }
            return of("$scheme://${authority.lowercase().removeSuffix(DEFAULT_PORTS[scheme].orEmpty())}", rest.drop(authority.length))
        }

        fun isPathOrQuery(reference: String): Boolean = parse(reference) == null && !clean(reference).startsWith("//")

        private fun of(origin: String, rest: String): Address {
            val beforeFragment = rest.substringBefore('#')
            val path = withoutDotSegments(escape(beforeFragment.substringBefore('?'), "/"))
            return Address(origin, path, escape(beforeFragment.substringAfter('?', ""), "/?"), rest.substringAfter('#', ""))
        }

        /** Browsers drop tabs and line breaks, and read a backslash in front of the query as a slash. */
        private fun clean(reference: String): String {
            val text = reference.trim { it <= ' ' }.filter { it !in "\t\r\n" }
            val head = text.takeWhile { it !in "?#" }
            return head.replace('\\', '/') + text.drop(head.length)
        }

        private fun withoutDotSegments(path: String): String {
            if (path.startsWith('/') && '.' !in path && '%' !in path) return path
            val segments = path.removePrefix("/").split('/')
            val kept = ArrayList<String>()
            for ((index, segment) in segments.withIndex()) {
                val dots = segment.replace("%2E", ".")
                if (dots == ".." && kept.isNotEmpty()) kept.removeAt(kept.lastIndex)
                if (dots != "." && dots != "..") {
                    kept.add(segment)
                } else if (index == segments.lastIndex) {
                    kept.add("")
                }
            }
            return kept.joinToString("/", "/")
        }
    }
}

/** Whether the absolute URLs have the same origin and path. */
@InternalTurboStreamApi
public fun isSamePage(first: String?, second: String?): Boolean {
    fun pageOf(url: String): String = url.substringBefore('#').substringBefore('?').trimEnd('/')
    return first != null && second != null && pageOf(first) == pageOf(second)
}

/** The decoded query of a [url] of any scheme. */
@InternalTurboStreamApi
public fun queryOf(url: String): List<Pair<String, String>> =
    decodeParameters(escape(url.substringBefore('#').substringAfter('?', ""), "/?"))
