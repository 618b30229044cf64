package dev.turbostream.ktor.internal

import io.ktor.client.HttpClient
import io.ktor.client.call.HttpClientCall
import io.ktor.client.plugins.HttpSend
import io.ktor.client.plugins.plugin
import io.ktor.client.statement.bodyAsChannel
import io.ktor.http.HttpHeaders
import io.ktor.utils.io.discard
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.cancel
import kotlinx.coroutines.withTimeoutOrNull

private const val DRAIN_TIMEOUT_MILLIS = 500L
private const val DRAIN_BYTES = 8192L

/**
 * Ktor cannot turn redirects off for one request, and its redirect plugin would take a call's headers to another origin.
 * So a redirect is thrown past the plugins, as a cancellation, which is all that the retry plugin lets through.
 * The transport then reads it from [Attempts.response].
 */
internal fun HttpClient.stopRedirects() = plugin(HttpSend).intercept { request ->
    val call = execute(request)
    val status = call.response.status.value
    val isRedirect = HttpHeaders.Location in call.response.headers && status in 300..399 && status != 304
    if (request.attempts == null || !isRedirect) return@intercept call
    call.abandon()
    throw CancellationException("The response is a redirect, which the router's client follows by itself")
}

/** Reads a little first: the Curl engine can apply a cancellation that comes right after the headers to the next request. */
private suspend fun HttpClientCall.abandon() {
    runCatching { withTimeoutOrNull(DRAIN_TIMEOUT_MILLIS) { response.bodyAsChannel().use { it.discard(DRAIN_BYTES) } } }
    cancel()
}
