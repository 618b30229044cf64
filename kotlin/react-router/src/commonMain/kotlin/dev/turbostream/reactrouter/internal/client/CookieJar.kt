package dev.turbostream.reactrouter.internal.client

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.Address
import dev.turbostream.reactrouter.internal.page.isBlank
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update

/**
 * Cookies for the command and for Swift, which own their HTTP client. They are saved in curl's format.
 *
 * @throws IllegalArgumentException if [saved] is in another format, so that the file is not written over.
 */
@InternalTurboStreamApi
public class CookieJar(saved: String = "") {
    private class Cookie(
        val domain: String,
        val hasSubdomains: Boolean,
        val path: String,
        val isSecure: Boolean,
        val expiresAt: Long?,
        val name: String,
        val value: String,
        val isHttpOnly: Boolean,
    )

    private val cookies = MutableStateFlow(saved.removePrefix("\uFEFF").lines().mapIndexedNotNull(::parseLine))

    /** [transport], sending and keeping these cookies. */
    public fun around(transport: Transport): Transport = Transport { request, read ->
        val url = checkNotNull(Address.parse(request.url))
        transport.send(request.withHeaders(request.headers.with("Cookie", request.cookieHeader(headerFor(url))))) { response ->
            response.headers.getAll("Set-Cookie").mapNotNull(SetCookie::parse).forEach { keep(it, url) }
            read(response)
        }
    }

    public fun save(): String = cookies.value.filterNot { hasExpired(it.expiresAt) }.joinToString("", "# Netscape HTTP Cookie File\n") {
        val domain = (if (it.isHttpOnly) HTTP_ONLY else "") + (if (it.hasSubdomains) "." else "") + it.domain
        val (hasSubdomains, isSecure) = listOf(it.hasSubdomains, it.isSecure).map { flag -> flag.toString().uppercase() }
        listOf(domain, hasSubdomains, it.path, isSecure, it.expiresAt ?: 0, it.name, it.value).joinToString("\t", postfix = "\n")
    }

    private fun headerFor(url: Address): String {
        val host = hostOf(url)
        // As in a browser, a server on this machine counts as secure.
        val isSecure = url.origin.startsWith("https:") || host in listOf("localhost", "127.0.0.1", "::1")
        return cookies.value.filter {
            val fitsPath = url.path == it.path || url.path.startsWith(it.path.removeSuffix("/") + "/")
            covers(it.domain, it.hasSubdomains, host) && fitsPath && (isSecure || !it.isSecure) && !hasExpired(it.expiresAt)
        }.sortedByDescending { it.path.length }.joinToString("; ") { "${it.name}=${it.value}" }
    }

    private fun keep(set: SetCookie, url: Address) {
        val host = hostOf(url)
        val given = set.attributes["domain"]?.removePrefix(".")?.lowercase()?.ifEmpty { null }
        if (given != null && given != host && ('.' !in given || !covers(given, true, host))) return
        val path = set.attributes["path"]?.takeIf { it.startsWith('/') } ?: url.path.substringBeforeLast('/').ifEmpty { "/" }
        val (isSecure, isHttpOnly) = listOf("secure", "httponly").map { it in set.attributes }
        val cookie = Cookie(given ?: host, given != null, path, isSecure, set.expiresAt, set.name, set.value, isHttpOnly)
        cookies.update { all -> all.filterNot { it.name == cookie.name && it.domain == cookie.domain && it.path == path } + cookie }
    }

    private fun covers(domain: String, hasSubdomains: Boolean, host: String): Boolean =
        host == domain || (hasSubdomains && host.endsWith(".$domain"))

    private fun hostOf(url: Address): String =
        url.origin.substringAfter("://").let { if (it.startsWith('[')) it.drop(1).substringBefore(']') else it.substringBefore(':') }

    private fun parseLine(index: Int, line: String): Cookie? {
        if (line.isBlank() || (line.startsWith('#') && !line.startsWith(HTTP_ONLY))) return null
        val parts = line.removePrefix(HTTP_ONLY).split('\t')
        val expiresAt = parts.getOrNull(4)?.substringBefore('.')?.toLongOrNull()
        require(parts.size in 6..7 && expiresAt != null) { "Line ${index + 1} is no cookie in curl's format." }
        val (hasSubdomains, isSecure) = listOf(parts[1], parts[3]).map { it.equals("TRUE", ignoreCase = true) }
        val domain = parts[0].removePrefix(".").lowercase()
        val value = parts.getOrElse(6) { "" }
        return Cookie(domain, hasSubdomains, parts[2], isSecure, expiresAt.takeIf { it != 0L }, parts[5], value, line.startsWith(HTTP_ONLY))
    }
}

private const val HTTP_ONLY = "#HttpOnly_"
