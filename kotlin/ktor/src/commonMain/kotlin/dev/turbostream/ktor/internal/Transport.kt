package dev.turbostream.ktor.internal

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.Page
import dev.turbostream.reactrouter.internal.Site
import dev.turbostream.reactrouter.internal.withRouterTags
import io.ktor.client.HttpClient
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.plugins.expectSuccess
import io.ktor.client.plugins.pluginOrNull
import io.ktor.client.plugins.retry
import io.ktor.client.plugins.timeout
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.request.setBody
import io.ktor.client.statement.HttpStatement
import io.ktor.http.Headers
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpMethod
import io.ktor.http.content.OutgoingContent
import io.ktor.http.takeFrom
import kotlinx.coroutines.CoroutineScope

/** Longer than a server waits for a promise, which is 5 s unless the site changes it. */
private const val IDLE_TIMEOUT_MILLIS = 60_000L

/** Makes single requests on the caller's client. */
internal class Transport(private val http: HttpClient, val site: Site, format: TurboStream) {
    val format: TurboStream = format.withRouterTags()

    init {
        http.installGuard()
    }

    fun origin(page: Page, url: String, status: Int?): Origin = Origin(format, page.url, url, status)

    suspend fun data(scope: CoroutineScope, page: Page, url: String, headers: Headers): Answer =
        Exchange(this, page, url, Exchange.Purpose.Data, statement(url, headers)).open(scope)

    suspend fun page(scope: CoroutineScope, page: Page, headers: Headers): Answer {
        val statement = statement(page.url, headers) { if (HttpHeaders.Accept !in headers) this.headers[HttpHeaders.Accept] = "text/html" }
        return Exchange(this, page, page.url, Exchange.Purpose.Html, statement).open(scope)
    }

    suspend fun act(scope: CoroutineScope, page: Page, url: String, headers: Headers, method: HttpMethod, body: OutgoingContent): Answer {
        val statement = statement(url, headers) {
            this.method = method
            setBody(body.sendableOnce())
            retry { noRetry() }
        }
        return Exchange(this, page, url, Exchange.Purpose.Action, statement).open(scope)
    }

    private fun statement(address: String, extraHeaders: Headers, configure: HttpRequestBuilder.() -> Unit = {}): HttpStatement {
        val request = HttpRequestBuilder().apply {
            url.takeFrom(address.substringBefore('?'))
            // As one opaque name, since Ktor would regroup repeated parameters.
            if ('?' in address) url.encodedParameters.appendAll(address.substringAfter('?'), emptyList())
            headers.appendAll(extraHeaders)
            expectSuccess = false
            // The engines' own defaults would cut off a slow promise: CIO's after 15 s in all, OkHttp's after 10 s of silence.
            if (http.pluginOrNull(HttpTimeout) == null) timeout { socketTimeoutMillis = IDLE_TIMEOUT_MILLIS }
            guard()
            configure()
        }
        return HttpStatement(request, http)
    }
}
