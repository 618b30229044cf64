package dev.turbostream.okhttp

import okhttp3.Cookie
import okhttp3.CookieJar
import okhttp3.HttpUrl

/**
 * The caller's [stored] cookies, and for the origin of [site] also those of one call's `Cookie` [header].
 * As a jar they are seen by the cache, and stay out of the requests that an interceptor makes to other origins.
 */
internal class CallCookieJar(private val stored: CookieJar, private val site: HttpUrl, header: String) : CookieJar by stored {
    private val pairs = header.split(';').filter { it.isNotBlank() }

    /** OkHttp writes a jar's cookies as `name=value` in ASCII. Any others can only be sent as the header that they came in. */
    val carriesCallsCookies: Boolean = pairs.all { pair -> '=' in pair && pair.all { it in ' '..'~' } }

    override fun loadForRequest(url: HttpUrl): List<Cookie> {
        val isSameOrigin = url.scheme == site.scheme && url.host == site.host && url.port == site.port
        val own = if (isSameOrigin && carriesCallsCookies) pairs.map(::cookieOf) else emptyList()
        return stored.loadForRequest(url).filter { cookie -> own.none { it.name == cookie.name } } + own
    }

    private fun cookieOf(pair: String): Cookie =
        Cookie.Builder().name(pair.substringBefore('=').trim()).value(pair.substringAfter('=').trim()).hostOnlyDomain(site.host).build()
}
