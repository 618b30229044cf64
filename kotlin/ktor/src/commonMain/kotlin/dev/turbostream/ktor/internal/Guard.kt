package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.TransportRequest
import io.ktor.client.HttpClient
import io.ktor.client.call.HttpClientCall
import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.plugins.HttpSend
import io.ktor.client.plugins.HttpTimeoutCapability
import io.ktor.client.plugins.HttpTimeoutConfig
import io.ktor.client.plugins.plugin
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.request.HttpSendPipeline
import io.ktor.client.statement.HttpResponse
import io.ktor.client.statement.bodyAsChannel
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpMethod
import io.ktor.http.HttpStatusCode
import io.ktor.util.AttributeKey
import io.ktor.util.pipeline.PipelinePhase
import io.ktor.utils.io.discard
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.cancel
import kotlinx.coroutines.withTimeoutOrNull

// The caller's client may follow redirects and repeat requests. A copy of it without those plugins would lose its cookies,
// so interceptors, closer to the engine than any plugin, keep both from happening to this library's requests.

/** What the engine made of one request, whatever plugins then throw. */
internal class Attempts(val request: TransportRequest) {
    var last: Result<HttpClientCall>? = null
    var response: HttpResponse? = null
    var hasEngineFailed: Boolean = false

    /** The engine cancelled a request that nobody gave up. Curl applies a late cancellation to the next request that gets its handle. */
    var hadStrayCancellation: Boolean = false
}

private const val DRAIN_TIMEOUT_MILLIS = 500L
private const val DRAIN_BYTES = 8192L

private val INSTALLED = AttributeKey<Unit>("dev.turbostream.guard")
private val ATTEMPTS = AttributeKey<Attempts>("dev.turbostream.attempts")

internal fun HttpRequestBuilder.guard(attempts: Attempts) {
    attributes.put(ATTEMPTS, attempts)
}

/** Keeps an engine from what it does by itself, out of any interceptor's reach. Returns what readies one request for that. */
internal expect fun guardEngine(engine: HttpClientEngine): (HttpRequestBuilder) -> Unit

internal fun HttpClient.installGuard() {
    attributes.computeIfAbsent(INSTALLED) {
        stopRepeatsAndRedirects()
        surroundEngine()
    }
}

private fun HttpClient.stopRepeatsAndRedirects() = plugin(HttpSend).intercept { request ->
    val attempts = request.attributes.getOrNull(ATTEMPTS) ?: return@intercept execute(request)
    val earlier = attempts.last?.takeUnless { request.method == HttpMethod.Get || it.getOrNull()?.wasTurnedAway() == true }
    val call = (earlier ?: runCatching { execute(request) }).also { attempts.last = it }.getOrThrow()
    val status = call.response.status.value
    if (HttpHeaders.Location !in call.response.headers || status !in 300..399 || status == 304) return@intercept call
    call.abandon()
    // This takes it past the redirect plugin. The retry plugin lets only a cancellation through.
    throw CancellationException("The response is a redirect, which the router's client follows by itself")
}

private fun HttpClient.surroundEngine() {
    val prepare = guardEngine(engine)
    val beforeEngine = PipelinePhase("dev.turbostream.BeforeEngine")
    sendPipeline.insertPhaseBefore(HttpSendPipeline.Engine, beforeEngine)
    sendPipeline.intercept(beforeEngine) {
        val attempts = context.attributes.getOrNull(ATTEMPTS) ?: return@intercept
        attempts.request.cookieHeader(context.headers[HttpHeaders.Cookie])?.let { context.headers[HttpHeaders.Cookie] = it }
        // The client's idleTimeout replaces the engines' own defaults, which would cut off a slow promise.
        val given = context.getCapabilityOrNull(HttpTimeoutCapability)
        val silence = given?.socketTimeoutMillis ?: HttpTimeoutConfig.INFINITE_TIMEOUT_MS
        context.setCapability(HttpTimeoutCapability, HttpTimeoutConfig(given?.requestTimeoutMillis, given?.connectTimeoutMillis, silence))
        prepare(context)
        attempts.response = null
        attempts.hadStrayCancellation = false
        try {
            proceed()
        } catch (failure: Throwable) {
            attempts.hasEngineFailed = attempts.response == null
            attempts.hadStrayCancellation =
                attempts.hasEngineFailed && failure is CancellationException && context.executionContext.isActive
            throw failure
        }
    }
    sendPipeline.intercept(HttpSendPipeline.Engine) { call ->
        context.attributes.getOrNull(ATTEMPTS)?.response = (call as? HttpClientCall)?.response
    }
}

/** Reads a little first: the Curl engine can apply a cancellation that comes right after the headers to the next request. */
private suspend fun HttpClientCall.abandon() {
    runCatching { withTimeoutOrNull(DRAIN_TIMEOUT_MILLIS) { response.bodyAsChannel().use { it.discard(DRAIN_BYTES) } } }
    cancel()
}

/** A challenge from in front of the router: the action has not run, so the Auth plugin may send it with credentials. */
private fun HttpClientCall.wasTurnedAway(): Boolean =
    response.status == HttpStatusCode.Unauthorized && "X-Remix-Response" !in response.headers
