package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.internal.page.indexOf
import kotlin.time.Clock
import kotlin.time.Instant

private fun cookiesOf(header: String?): List<String> = header.orEmpty().split(';').map { it.trim() }.filter { it.isNotEmpty() }

private fun nameOf(cookie: String): String = cookie.substringBefore('=').trim()

internal fun mergeCookies(stored: String?, own: String?): String? {
    val names = cookiesOf(own).map(::nameOf)
    return (cookiesOf(stored).filter { nameOf(it) !in names } + cookiesOf(own)).joinToString("; ").ifEmpty { null }
}

/** A call's own cookies after a response, whose newer values win. */
internal fun replaceCookies(header: String, setCookies: List<String>): String {
    if (header.isEmpty()) return header
    val newer = setCookies.mapNotNull(SetCookie::parse).associateBy { it.name }
    return cookiesOf(header).mapNotNull { cookie ->
        val set = newer[nameOf(cookie)] ?: return@mapNotNull cookie
        "${set.name}=${set.value}".takeUnless { hasExpired(set.expiresAt) }
    }.joinToString("; ")
}

internal fun hasExpired(expiresAt: Long?): Boolean = expiresAt != null && expiresAt <= Clock.System.now().epochSeconds

/** One `Set-Cookie` header. [attributes] has its names in lower case. */
internal class SetCookie private constructor(val name: String, val value: String, val attributes: Map<String, String>) {
    /** In seconds since 1970; null for a cookie that lasts as long as the session. */
    val expiresAt: Long? = attributes["max-age"]?.toLongOrNull()?.let { Clock.System.now().epochSeconds + it.coerceIn(-1, LONGEST_AGE) }
        ?: attributes["expires"]?.let(::parseDate)

    /** Such as `Wed, 21 Oct 2026 07:28:00 GMT`, or with dashes inside the date. */
    private fun parseDate(text: String): Long? {
        val parts = text.substringAfter(',').trim().split(' ', '-').takeIf { it.size >= 4 } ?: return null
        val month = (MONTHS.indexOf(parts[1].lowercase()) + 1).toString().padStart(2, '0')
        val year = if (parts[2].length != 2) parts[2] else (if (parts[2] < "70") "20" else "19") + parts[2]
        return Instant.parseOrNull("$year-$month-${parts[0].padStart(2, '0')}T${parts[3]}Z")?.epochSeconds
    }

    companion object {
        private const val LONGEST_AGE = 400L * 24 * 60 * 60
        private val MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(' ')

        fun parse(header: String): SetCookie? {
            val parts = header.split(';').map { nameOf(it) to it.substringAfter('=', "").trim() }
            if (parts[0].first.isEmpty() || '=' !in header.substringBefore(';') || header.any { it < ' ' }) return null
            return SetCookie(parts[0].first, parts[0].second, parts.drop(1).associate { it.first.lowercase() to it.second })
        }
    }
}
