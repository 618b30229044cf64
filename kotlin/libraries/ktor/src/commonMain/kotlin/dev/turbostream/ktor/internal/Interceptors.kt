package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.MAX_REFUSED_STREAMS
import dev.turbostream.reactrouter.isRefusedStream
import io.ktor.client.HttpClient
import io.ktor.client.call.HttpClientCall
import io.ktor.client.plugins.HttpSend
import io.ktor.client.plugins.HttpTimeoutCapability
import io.ktor.client.plugins.HttpTimeoutConfig
import io.ktor.client.plugins.Sender
import io.ktor.client.plugins.plugin
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.request.HttpSendPipeline
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpMethod
import io.ktor.http.HttpStatusCode
import io.ktor.util.AttributeKey
import io.ktor.util.pipeline.PipelinePhase
import kotlinx.coroutines.CancellationException

// A client made with `config { }` gets new plugins, and so would lose the caller's cookies, tokens and cache.
// So the caller's own client gains these interceptors, which come closer to the engine than any plugin.

private val INSTALLED = AttributeKey<Unit>("dev.turbostream.interceptors")

internal fun HttpClient.installInterceptors() {
    attributes.computeIfAbsent(INSTALLED) {
        stopRedirects()
        sendActionsOnce()
        addCallsCookies()
        surroundEngine()
    }
}

/** If a plugin retries an action, it gets the first attempt's outcome, and nothing is sent. */
private fun HttpClient.sendActionsOnce() = plugin(HttpSend).intercept { request ->
    val attempts = request.attempts
    if (attempts == null || request.method == HttpMethod.Get) return@intercept execute(request)
    val earlier = attempts.last
    val outcome = if (earlier == null || earlier.getOrNull()?.isGatewayAuthChallenge() == true) executeUnlessRefused(request) else earlier
    attempts.last = outcome
    outcome.getOrThrow()
}

private suspend fun Sender.executeUnlessRefused(request: HttpRequestBuilder): Result<HttpClientCall> {
    repeat(MAX_REFUSED_STREAMS - 1) {
        val outcome = runCatching { execute(request) }
        if (outcome.exceptionOrNull()?.let(::isRefusedStream) != true) return outcome
    }
    return runCatching { execute(request) }
}

/** The challenge comes from in front of the router, so the action has not run, and the Auth plugin may send it again. */
private fun HttpClientCall.isGatewayAuthChallenge(): Boolean =
    response.status == HttpStatusCode.Unauthorized && "X-Remix-Response" !in response.headers

/** After `HttpCookies`, which would store them for later calls, and before `HttpCache`, which must see them for `Vary`. */
private fun HttpClient.addCallsCookies() = sendPipeline.intercept(HttpSendPipeline.State) {
    val cookies = context.attempts?.request?.cookieHeader(context.headers[HttpHeaders.Cookie])
    if (cookies != null) context.headers[HttpHeaders.Cookie] = cookies
}

private fun HttpClient.surroundEngine() {
    val setup = engineSetupOf(engine)
    val beforeEngine = PipelinePhase("dev.turbostream.BeforeEngine")
    sendPipeline.insertPhaseBefore(HttpSendPipeline.Engine, beforeEngine)
    sendPipeline.intercept(beforeEngine) {
        val attempts = context.attempts ?: return@intercept
        context.replaceEnginesTimeouts(attempts)
        setup.prepare(context, attempts.request.idleTimeout)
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
        context.attempts?.response = (call as? HttpClientCall)?.response
    }
}

/** An engine's own defaults would cut off a slow promise. The timeouts that the caller set stay. */
private fun HttpRequestBuilder.replaceEnginesTimeouts(attempts: Attempts) {
    val given = getCapabilityOrNull(HttpTimeoutCapability) ?: HttpTimeoutConfig()
    val silence = given.socketTimeoutMillis ?: HttpTimeoutConfig.INFINITE_TIMEOUT_MS
    if (given.requestTimeoutMillis != null || silence != HttpTimeoutConfig.INFINITE_TIMEOUT_MS) attempts.onCallersTimeout()
    setCapability(HttpTimeoutCapability, HttpTimeoutConfig(given.requestTimeoutMillis, given.connectTimeoutMillis, silence))
}
