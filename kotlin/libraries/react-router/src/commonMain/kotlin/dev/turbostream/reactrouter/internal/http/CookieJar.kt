package dev.turbostream.reactrouter.internal.http

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.url.Address
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.update

/**
 * Cookies for the command and for Swift, which own their HTTP client. They are saved in curl's format.
 *
 * @throws IllegalArgumentException if [saved] is in another format, so that the file is not written over.
 */
@InternalTurboStreamApi
public class CookieJar(saved: String = "") {
    private val cookies = MutableStateFlow(saved.removePrefix("\uFEFF").lines().mapIndexedNotNull(::parseLine))

    /** [transport], sending and keeping these cookies. */
    public fun around(transport: Transport): Transport = Transport { request, read ->
        val url = checkNotNull(Address.parse(request.url))
        val headers = request.headers.with("Cookie", request.cookieHeader(headerFor(url)))
        transport.send(request.withHeaders(headers)) { response ->
            cookiesSetBy(response.headers, url).forEach(::keep)
            read(response)
        }
    }

    /** What [save] gives, now and after each change. */
    public val updates: Flow<String> get() = cookies.map { save() }.distinctUntilChanged()

    public fun clear() {
        cookies.value = emptyList()
    }

    public fun save(): String = "# Netscape HTTP Cookie File\n" + cookies.value.filterNot { it.hasExpired }.joinToString("") { lineOf(it) }

    private fun headerFor(url: Address): String = cookies.value
        .filter { it.appliesTo(url) && !it.hasExpired }
        .sortedByDescending { it.path.length }
        .joinToString("; ") { "${it.name}=${it.value}" }

    /** A new value keeps the place of the old, as the order of a header goes by when a cookie was first set. */
    private fun keep(cookie: Cookie) {
        cookies.update { all -> if (all.any(cookie::replaces)) all.map { if (cookie.replaces(it)) cookie else it } else all + cookie }
    }
}

private const val HTTP_ONLY = "#HttpOnly_"

private fun lineOf(cookie: Cookie): String {
    val columns = listOf(
        (if (cookie.isHttpOnly) HTTP_ONLY else "") + (if (cookie.hasSubdomains) "." else "") + cookie.domain,
        cookie.hasSubdomains.toString().uppercase(),
        cookie.path,
        cookie.isSecure.toString().uppercase(),
        cookie.expiresAt ?: 0,
        cookie.name,
        cookie.value,
    )
    return columns.joinToString("\t", postfix = "\n")
}

private fun parseLine(index: Int, line: String): Cookie? {
    if (line.isBlank() || (line.startsWith('#') && !line.startsWith(HTTP_ONLY))) return null
    val columns = line.removePrefix(HTTP_ONLY).split('\t')
    val expiresAt = columns.getOrNull(4)?.substringBefore('.')?.toLongOrNull()
    require(columns.size in 6..7 && expiresAt != null) { "Line ${index + 1} is no cookie in curl's format." }
    return Cookie(
        name = columns[5],
        value = columns.getOrElse(6) { "" },
        domain = columns[0].removePrefix(".").lowercase(),
        hasSubdomains = columns[1].equals("TRUE", ignoreCase = true),
        path = columns[2],
        isSecure = columns[3].equals("TRUE", ignoreCase = true),
        isHttpOnly = line.startsWith(HTTP_ONLY),
        expiresAt = if (expiresAt == 0L) null else expiresAt,
    )
}
