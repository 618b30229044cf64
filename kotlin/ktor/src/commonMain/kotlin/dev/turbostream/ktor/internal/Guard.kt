package dev.turbostream.ktor.internal

import io.ktor.client.HttpClient
import io.ktor.client.call.HttpClientCall
import io.ktor.client.plugins.HttpSend
import io.ktor.client.plugins.plugin
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.client.statement.bodyAsChannel
import io.ktor.http.ContentType
import io.ktor.http.Headers
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpMethod
import io.ktor.http.HttpStatusCode
import io.ktor.http.content.OutgoingContent
import io.ktor.util.AttributeKey
import io.ktor.utils.io.ByteReadChannel
import io.ktor.utils.io.discard
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.cancel
import kotlinx.coroutines.withTimeoutOrNull

// The caller's client may follow redirects and repeat requests. A copy of it without those plugins would lose its cookies,
// so an interceptor, closer to the engine than any plugin, keeps both from happening to this library's requests.

internal const val ROUTER_HEADER = "X-Remix-Response"

/** Takes a 3xx past the redirect plugin. It is a cancellation because the retry plugin lets only those through. */
internal class PlainRedirect(val status: Int, val location: String) : CancellationException("The response is a redirect")

private class Attempts {
    var last: Result<HttpClientCall>? = null
}

private const val DRAIN_TIMEOUT_MILLIS = 500L
private const val DRAIN_BYTES = 8192L

private val INSTALLED = AttributeKey<Unit>("dev.turbostream.guard")
private val ATTEMPTS = AttributeKey<Attempts>("dev.turbostream.attempts")

internal fun HttpRequestBuilder.guard() {
    attributes.put(ATTEMPTS, Attempts())
    guardAgainstEngine()
}

/** Only JavaScript's engine does things that no interceptor can stop. */
internal expect fun HttpRequestBuilder.guardAgainstEngine()

internal fun HttpClient.installGuard() {
    attributes.computeIfAbsent(INSTALLED) {
        plugin(HttpSend).intercept { request ->
            val attempts = request.attributes.getOrNull(ATTEMPTS) ?: return@intercept execute(request)
            val earlier = attempts.last?.takeUnless { request.method == HttpMethod.Get || it.getOrNull()?.wasTurnedAway() == true }
            val call = (earlier ?: runCatching { execute(request) }).also { attempts.last = it }.getOrThrow()
            val status = call.response.status.value
            val location = call.response.headers[HttpHeaders.Location]
            if (location == null || status !in 300..399 || status == 304) return@intercept call
            call.abandon()
            throw PlainRedirect(status, location)
        }
    }
}

/** Reads a little first: the Curl engine can apply a cancellation that comes right after the headers to the next request. */
private suspend fun HttpClientCall.abandon() {
    runCatching { withTimeoutOrNull(DRAIN_TIMEOUT_MILLIS) { response.bodyAsChannel().discard(DRAIN_BYTES) } }
    cancel()
}

/** A challenge from in front of the router: the action has not run, so the Auth plugin may send it with credentials. */
private fun HttpClientCall.wasTurnedAway(): Boolean = response.status == HttpStatusCode.Unauthorized && ROUTER_HEADER !in response.headers

/** OkHttp silently sends a request again when its connection drops, unless the body is a stream. */
internal fun OutgoingContent.sendableOnce(): OutgoingContent {
    val original = this
    val bytes = when (original) {
        is OutgoingContent.ByteArrayContent -> original.bytes()
        is OutgoingContent.NoContent -> ByteArray(0)
        is OutgoingContent.ContentWrapper -> return original.copy(original.delegate().sendableOnce())
        else -> return original
    }
    return object : OutgoingContent.ReadChannelContent() {
        override val contentType: ContentType? = original.contentType
        override val contentLength: Long = bytes.size.toLong()
        override val headers: Headers = original.headers

        override fun readFrom(): ByteReadChannel = ByteReadChannel(bytes)
    }
}
