package dev.turbostream.cli

import com.github.ajalt.clikt.command.CoreSuspendingCliktCommand
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.groups.provideDelegate
import com.github.ajalt.clikt.parameters.options.check
import com.github.ajalt.clikt.parameters.options.default
import com.github.ajalt.clikt.parameters.options.multiple
import com.github.ajalt.clikt.parameters.options.option
import com.github.ajalt.clikt.parameters.types.double
import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.http.CookieJar
import dev.turbostream.reactrouter.internal.url.Site
import io.ktor.client.HttpClient
import io.ktor.http.HttpHeaders
import io.ktor.http.Url
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.time.Duration.Companion.seconds

/** What `get` and `submit` share. */
internal abstract class SiteCommand(name: String) : CoreSuspendingCliktCommand(name) {
    protected val url: String by argument("URL", help = "the page, as a browser shows it")
    private val headerLines by option("-H", "--header", metavar = "'NAME: VALUE'", help = "a request header; may be repeated").multiple()
    private val basename by option("--basename", metavar = "PATH", help = "the path under which the site lives, if not /")
    private val queries by option("--query", metavar = "NAME=VALUE", help = "a query parameter, not escaped; may be repeated").multiple()
    private val jarPath by option("--cookie-jar", metavar = "FILE", help = "read and keep cookies in this file, in curl's format")
    private val timeout by option("--timeout", metavar = "SECONDS", help = "how long the server may be silent; 120 if not given")
        .double().default(120.0).check("must be more than 0") { it > 0 }
    private val formatOptions by FormatOptions()

    protected open val followsRedirects: Boolean get() = true

    private val address: Site by lazy { asUsageError { Site(Site(url).origin + "/" + basename.orEmpty().trim('/')) } }

    protected abstract suspend fun call(site: RouterClient)

    final override suspend fun run() {
        val baseUrl = address.origin + address.basename
        requireValidUrl()
        val chosenFormat = formatOptions.build()
        val jar = jarPath?.let(::readCookieJar) ?: CookieJar()
        try {
            HttpClient().use { http ->
                val site = RouterClient(jar.around(KtorTransport(http)), baseUrl) {
                    idleTimeout = timeout.seconds
                    followRedirects = followsRedirects
                    format = chosenFormat
                }
                call(site)
            }
        } finally {
            jarPath?.let { saveCookieJar(it, jar) }
        }
    }

    protected fun page(configure: PageBuilder.() -> Unit = {}): Page = Page(url) {
        for ((name, value) in headerLines.map(::parseHeader)) header(name, value)
        for ((name, value) in parsePairs(queries, "--query takes NAME=VALUE")) query(name, value)
        configure()
    }

    protected fun urlOf(page: Page): String = address.pageOf(page).url

    protected fun hasHeader(name: String): Boolean = headerLines.any { parseHeader(it).first.equals(name, ignoreCase = true) }

    /** Standard output shows only the data, and a script would take that for a success. */
    protected fun reportStatus(result: RouterResult) {
        val status = result.httpStatus ?: return
        if (result is Redirect || result is RouteError || status == 200) return
        complain("The answer has status $status" + if (result.isNotModified) ", Not Modified, so it has no data" else "")
    }

    protected fun printRedirect(redirect: Redirect) {
        printJson(JsonObject(mapOf("redirect" to JsonPrimitive(redirect.location), "status" to JsonPrimitive(redirect.status))))
    }

    protected fun parsePairs(texts: List<String>, usage: String): List<Pair<String, String>> =
        texts.map { if ('=' in it) it.substringBefore('=') to it.substringAfter('=') else throw UsageError(usage) }

    /** Its error quotes nothing, as a header is often a secret. */
    private fun parseHeader(line: String): Pair<String, String> {
        val name = line.substringBefore(':', "").trim()
        val value = line.substringAfter(':').trim()
        val isValid = name.isNotEmpty() && value.all { it in ' '..'~' }
        if (!isValid || HttpHeaders.isUnsafe(name)) throw UsageError("-H takes 'NAME: VALUE' in printable ASCII, and no hop-by-hop header")
        return name to value
    }

    private fun requireValidUrl() {
        try {
            asUsageError { Url(urlOf(page())) }
        } catch (_: IllegalStateException) {
            throw UsageError("The URL's host or port is not valid.")
        }
    }
}
