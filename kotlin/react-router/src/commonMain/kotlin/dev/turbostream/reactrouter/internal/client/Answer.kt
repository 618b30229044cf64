package dev.turbostream.reactrouter.internal.client

import dev.turbostream.DecodeResult
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult

internal const val ROUTER_HEADER = "X-Remix-Response"

/** A response whose root has arrived. Closing it closes its connection. */
internal class Answer(
    val result: RouterResult,
    /** True for a redirect whose target the router gave without the basename. */
    val lacksBasename: Boolean = false,
    /** True for a redirect that a browser would follow by loading a document, which need not be the router's. */
    val leadsToDocument: Boolean = false,
    private val stream: DecodeResult<*>? = null,
) : AutoCloseable {
    /** False for a static file, and for whatever stands in front of the router. */
    val isFromLiveRouter: Boolean get() = result.headers[ROUTER_HEADER] != null

    val isHostsRedirect: Boolean get() = result is Redirect && result.isFromHost

    suspend fun settled(): RouterResult = result.also { stream?.done?.await() }

    inline fun <T> closingOnFailure(read: (Answer) -> T): T = runCatching { read(this) }.onFailure { close() }.getOrThrow()

    override fun close() {
        stream?.cancel()
    }
}

/** Whether [status] is about the caller or the moment, and so says nothing of the URL. */
internal fun isPassing(status: Int?): Boolean = status in listOf(401, 407, 408, 429) || status in 500..599

/** Catches the failures that mean that something other than the router answered. */
internal inline fun unlessOutsideRouter(fetch: () -> Answer): Result<Answer> = try {
    Result.success(fetch())
} catch (failure: RouterException) {
    val kinds = listOf(RouterException.Kind.Http, RouterException.Kind.NotRouter, RouterException.Kind.EmptyBody)
    if (failure.kind !in kinds || (failure.kind == RouterException.Kind.Http && failure.headers[ROUTER_HEADER] != null)) throw failure
    Result.failure(failure)
}

/** Like [unlessOutsideRouter], for a request that is made to learn something: a passing failure is thrown at once. */
internal inline fun attempt(fetch: () -> Answer): Result<Answer> =
    unlessOutsideRouter(fetch).onFailure { if (isPassing((it as RouterException).status)) throw it }
