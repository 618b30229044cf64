package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.TransportRequest
import io.ktor.client.call.HttpClientCall
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.statement.HttpResponse
import io.ktor.util.AttributeKey

/** Records the engine's response or failure for one request, before any plugin can throw on it. */
internal class Attempts(val request: TransportRequest, val onCallersTimeout: () -> Unit) {
    var last: Result<HttpClientCall>? = null
    var response: HttpResponse? = null
    var hasEngineFailed: Boolean = false

    /** Whether the engine cancelled the request though its caller had not. */
    var hadStrayCancellation: Boolean = false
}

private val ATTEMPTS = AttributeKey<Attempts>("dev.turbostream.attempts")

/** Null for the app's own requests, which the interceptors leave alone. */
internal val HttpRequestBuilder.attempts: Attempts? get() = attributes.getOrNull(ATTEMPTS)

internal fun HttpRequestBuilder.track(attempts: Attempts) {
    attributes.put(ATTEMPTS, attempts)
}
