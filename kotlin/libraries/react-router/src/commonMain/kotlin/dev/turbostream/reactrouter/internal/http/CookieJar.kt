package dev.turbostream.reactrouter.internal.http

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.url.Address
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.update

/** What a client needs of stored cookies. */
@InternalTurboStreamApi
public interface CookieKeeper {
    /** [transport], sending and keeping the cookies. */
    public fun around(transport: Transport): Transport

    public suspend fun clear()
}

/**
 * The cookies of the command, of Swift and of `StoredCookies`. They are saved in curl's format.
 *
 * @throws IllegalArgumentException if [saved] is in another format, so that the file is not written over.
 */
@InternalTurboStreamApi
public class CookieJar(saved: String = "") {
    /** [clears] counts the calls of [clear], so that an answer to an earlier request cannot bring a cookie back. */
    private data class Content(val cookies: List<Cookie>, val clears: Int = 0)

    private val content = MutableStateFlow(Content(saved.removePrefix("\uFEFF").lines().mapIndexedNotNull(::parseLine)))

    /** [transport], sending and keeping these cookies. */
    public fun around(transport: Transport): Transport = Transport { request, read ->
        val url = checkNotNull(Address.parse(request.url))
        val clears = content.value.clears
        val headers = request.headers.with("Cookie", request.cookieHeader(headerFor(request.url)))
        transport.send(request.withHeaders(headers)) { response ->
            val received = cookiesSetBy(response.headers, url)
            content.update { if (it.clears == clears) it.copy(cookies = received.fold(it.cookies, ::withCookie)) else it }
            read(response)
        }
    }

    /** What [save] gives, now and after each change. */
    public val updates: Flow<String> get() = content.map { save() }.distinctUntilChanged()

    public fun clear() {
        content.update { Content(emptyList(), it.clears + 1) }
    }

    public fun save(withSessionCookies: Boolean = true): String {
        val kept = content.value.cookies.filter { !it.hasExpired && (withSessionCookies || it.expiresAt != null) }
        return "# Netscape HTTP Cookie File\n" + kept.joinToString("") { lineOf(it) }
    }

    /** Empty if no cookie applies to [url]. */
    public fun headerFor(url: String): String {
        val address = Address.parse(url) ?: return ""
        val sent = content.value.cookies.filter { it.appliesTo(address) && !it.hasExpired }
        return sent.sortedByDescending { it.path.length }.joinToString("; ") { "${it.name}=${it.value}" }
    }
}

/** A new value keeps the place of the old, as the order of a header goes by when a cookie was first set. */
private fun withCookie(all: List<Cookie>, cookie: Cookie): List<Cookie> =
    if (all.any(cookie::replaces)) all.map { if (cookie.replaces(it)) cookie else it } else all + cookie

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
