package dev.turbostream.cli

import com.github.ajalt.clikt.command.CoreSuspendingCliktCommand
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.options.multiple
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.ktor.ReactRouterClient
import dev.turbostream.reactrouter.internal.Site
import io.ktor.client.HttpClient
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.plugins.cookies.AcceptAllCookiesStorage
import io.ktor.client.plugins.cookies.HttpCookies
import io.ktor.http.Cookie
import io.ktor.http.CookieEncoding
import io.ktor.http.Headers
import io.ktor.http.HttpHeaders
import io.ktor.http.Url
import io.ktor.http.parseClientCookiesHeader

/** What `get` and `submit` share. */
internal abstract class SiteCommand(name: String) : CoreSuspendingCliktCommand(name) {
    protected val url: String by argument("URL", help = "the page, as a browser shows it")
    private val headerLines by option("-H", "--header", metavar = "'NAME: VALUE'", help = "a request header; may be repeated").multiple()
    private val basename by option("--basename", metavar = "PATH", help = "the path under which the site lives, if not /")

    protected abstract suspend fun call(site: ReactRouterClient, headers: Headers)

    final override suspend fun run() {
        val baseUrl = asUsageError {
            val base = Site(url).origin + "/" + basename.orEmpty().trim('/')
            base.also { Site(it).page(url) }.also(::Url)
        }
        val (cookieLines, headers) = headerLines.map(::parseHeader).partition { it.first.equals(HttpHeaders.Cookie, ignoreCase = true) }

        // In the jar, given cookies join those that a redirect sets, rather than being replaced by them.
        val jar = AcceptAllCookiesStorage()
        for ((name, value) in cookieLines.flatMap { parseClientCookiesHeader(it.second).entries }) {
            jar.addCookie(Url(baseUrl), Cookie(name, value, CookieEncoding.RAW, path = "/"))
        }
        val http = HttpClient {
            install(HttpCookies) { storage = jar }
            install(HttpTimeout) {
                requestTimeoutMillis = TIMEOUT_MILLIS
                socketTimeoutMillis = TIMEOUT_MILLIS
            }
        }
        http.use { call(ReactRouterClient(it, baseUrl), Headers.build { for ((name, value) in headers) append(name, value) }) }
    }

    /** Its error quotes nothing, as a header is often a secret. */
    private fun parseHeader(line: String): Pair<String, String> {
        val name = line.substringBefore(':', "").trim()
        val value = line.substringAfter(':').trim()
        val isValid = name.isNotEmpty() && name.all { it in '!'..'~' && it !in "\"(),/;<=>?@[\\]{}" } && value.all { it in ' '..'~' }
        if (!isValid || HttpHeaders.isUnsafe(name)) throw UsageError("-H takes 'NAME: VALUE' in printable ASCII, and no hop-by-hop header")
        return name to value
    }

    private fun <T> asUsageError(check: () -> T): T = try {
        check()
    } catch (wrong: IllegalArgumentException) {
        throw UsageError(wrong.message)
    } catch (_: IllegalStateException) {
        throw UsageError("The URL's host or port is not valid.")
    }

    private companion object {
        const val TIMEOUT_MILLIS = 120_000L
    }
}
