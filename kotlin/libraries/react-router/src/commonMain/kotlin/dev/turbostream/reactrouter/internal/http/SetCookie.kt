package dev.turbostream.reactrouter.internal.http

import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.internal.url.Address
import kotlinx.coroutines.flow.take
import kotlin.time.Clock
import kotlin.time.Instant

// Reads Set-Cookie headers as sections 5.1 to 5.3 of RFC 6265 say.

/** The cookies that a response from [url] sets. One that a browser would ignore is left out. */
internal fun cookiesSetBy(headers: HeaderList, url: Address): List<Cookie> =
    headers.getAll("Set-Cookie").flatMap(::splitJoinedCookies).mapNotNull { parseCookie(it, url) }

/** After a date's comma no `name=` follows. */
private val COMMA_BEFORE_NAME = Regex(""",\s*(?=[^;,=\s]+=)""")

/** Apple's systems and `fetch` join the headers with commas. A bare comma in front of the first attribute is part of a value. */
private fun splitJoinedCookies(header: String): List<String> {
    val cookies = ArrayList<String>()
    var start = 0
    for (comma in COMMA_BEFORE_NAME.findAll(header)) {
        val cookie = header.substring(start, comma.range.first)
        if (comma.value == "," && ';' !in cookie) continue
        cookies.add(cookie)
        start = comma.range.last + 1
    }
    return cookies + header.substring(start)
}

private fun parseCookie(text: String, url: Address): Cookie? {
    val pair = text.substringBefore(';')
    val name = pair.substringBefore('=', "").trim()
    if (name.isEmpty() || text.any { it < ' ' }) return null
    val attributes = text.split(';').drop(1).associate { it.substringBefore('=').trim().lowercase() to it.substringAfter('=', "").trim() }

    val domain = attributes["domain"].orEmpty().removePrefix(".").lowercase()
    // Without a list of public suffixes, only a top-level domain is known to be one.
    val isDomainAllowed = domain.isEmpty() || domain == url.host || ('.' in domain && isSubdomain(url.host, domain))
    if (!isDomainAllowed) return null
    val path = attributes["path"].orEmpty()
    return Cookie(
        name = name,
        value = pair.substringAfter('=').trim(),
        domain = domain.ifEmpty { url.host },
        hasSubdomains = domain.isNotEmpty(),
        path = if (path.startsWith('/')) path else url.path.substringBeforeLast('/').ifEmpty { "/" },
        isSecure = "secure" in attributes,
        isHttpOnly = "httponly" in attributes,
        expiresAt = expiryOfMaxAge(attributes["max-age"].orEmpty()) ?: parseDate(attributes["expires"].orEmpty()),
    )
}

private const val LONGEST_AGE = 400L * 24 * 60 * 60
private val WHOLE_NUMBER = Regex("-?[0-9]+")

private fun expiryOfMaxAge(text: String): Long? {
    if (!WHOLE_NUMBER.matches(text)) return null
    return Clock.System.now().epochSeconds + text.toDouble().toLong().coerceIn(-1, LONGEST_AGE)
}

private val MONTHS = listOf("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
private val DATE_TOKEN = Regex("[0-9A-Za-z:]+")
private val TIME = Regex("([0-9]{1,2}):([0-9]{1,2}):([0-9]{1,2})([^0-9].*)?")

/** Each part is known by its form and not by its place, as servers write dates in many ways. */
internal fun parseDate(text: String): Long? {
    var time: String? = null
    var day: Int? = null
    var month: Int? = null
    var year: Int? = null
    for (match in DATE_TOKEN.findAll(text)) {
        val token = match.value
        val digits = token.takeWhile { it.isDigit() }
        val clock = TIME.matchEntire(token)
        val monthIndex = MONTHS.indexOf(token.take(3).lowercase())
        when {
            time == null && clock != null -> time = clock.groupValues.subList(1, 4).joinToString(":") { it.padStart(2, '0') }
            day == null && digits.length in 1..2 -> day = digits.toInt()
            month == null && monthIndex >= 0 -> month = monthIndex + 1
            year == null && digits.length in 2..4 -> year = digits.toInt()
        }
    }
    if (time == null || day == null || month == null || year == null) return null
    val fullYear = when (year) {
        in 0..69 -> year + 2000
        in 70..99 -> year + 1900
        else -> year
    }
    return Instant.parseOrNull("$fullYear-${twoDigits(month)}-${twoDigits(day)}T${time}Z")?.epochSeconds
}

private fun twoDigits(number: Int): String = number.toString().padStart(2, '0')
