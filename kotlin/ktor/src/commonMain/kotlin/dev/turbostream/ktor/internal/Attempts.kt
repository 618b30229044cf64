package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.TransportRequest
import io.ktor.client.call.HttpClientCall
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.statement.HttpResponse
import io.ktor.util.AttributeKey

/** What the engine made of one request, whatever plugins then throw. */
internal class Attempts(val request: TransportRequest, val onCallersTimeout: () -> Unit) {
    var last: Result<HttpClientCall>? = null
    var response: HttpResponse? = null
    var hasEngineFailed: Boolean = false

    /** The engine cancelled a request that nobody gave up. */
    var hadStrayCancellation: Boolean = false
}

private val ATTEMPTS = AttributeKey<Attempts>("dev.turbostream.attempts")

/** Null for the app's own requests, which the interceptors leave alone. */
internal val HttpRequestBuilder.attempts: Attempts? get() = attributes.getOrNull(ATTEMPTS)

internal fun HttpRequestBuilder.track(attempts: Attempts) {
    attributes.put(ATTEMPTS, attempts)
}
