package dev.turbostream.reactrouter.internal.http

import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.internal.url.Address
import kotlin.time.Clock

/** [expiresAt] is in seconds since 1970, and null for a cookie that lasts as long as the session. */
internal data class Cookie(
    val name: String,
    val value: String,
    val domain: String,
    val hasSubdomains: Boolean,
    val path: String,
    val isSecure: Boolean,
    val isHttpOnly: Boolean,
    val expiresAt: Long?,
) {
    val hasExpired: Boolean get() = expiresAt != null && expiresAt <= Clock.System.now().epochSeconds

    fun appliesTo(url: Address): Boolean {
        val fitsHost = url.host == domain || (hasSubdomains && isSubdomain(url.host, domain))
        val fitsPath = url.path == path || url.path.startsWith(path.removeSuffix("/") + "/")
        // As in a browser, a server on this machine counts as secure.
        val isSecureUrl = url.origin.startsWith("https:") || url.host in listOf("localhost", "127.0.0.1", "::1")
        return fitsHost && fitsPath && (isSecureUrl || !isSecure)
    }

    fun replaces(other: Cookie): Boolean = name == other.name && domain == other.domain && path == other.path
}

internal fun isSubdomain(host: String, domain: String): Boolean {
    val isIpAddress = ':' in host || host.all { it.isDigit() || it == '.' }
    return !isIpAddress && host.endsWith(".$domain")
}

private fun pairsOf(header: String?): List<String> = header.orEmpty().split(';').map { it.trim() }.filter { it.isNotEmpty() }

private fun nameOf(pair: String): String = pair.substringBefore('=').trim()

/** A `Cookie` header of [own], after those of [stored] that have other names. */
internal fun mergeCookies(stored: String?, own: String?): String? {
    val names = pairsOf(own).map(::nameOf)
    return (pairsOf(stored).filter { nameOf(it) !in names } + pairsOf(own)).joinToString("; ").ifEmpty { null }
}

/** The cookies that a caller gave to one call, which the call's responses may set anew or delete. */
internal class CallCookies(headers: HeaderList) {
    private val own = headers.getAll("Cookie").flatMap(::pairsOf)
    private val received = ArrayList<Cookie>()

    /** Grows when a response sets a cookie that the call has not had before. */
    val changes: Int get() = received.distinctBy { it.name to it.value }.size

    fun receive(headers: HeaderList, url: String) {
        if (headers["Set-Cookie"] != null) received += cookiesSetBy(headers, checkNotNull(Address.parse(url)))
    }

    fun headerFor(url: String): String? {
        if (own.isEmpty()) return null
        val address = checkNotNull(Address.parse(url))
        val current = own.mapNotNull { pair ->
            val newer = received.findLast { it.name == nameOf(pair) && it.appliesTo(address) }
            when {
                newer == null -> pair
                newer.hasExpired -> null
                else -> "${newer.name}=${newer.value}"
            }
        }
        return current.joinToString("; ").ifEmpty { null }
    }
}
