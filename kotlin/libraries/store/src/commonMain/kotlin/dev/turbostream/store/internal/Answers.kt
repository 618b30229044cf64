package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterResult
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive

/** Whether a route has said that the user may not see the page, or that it does not exist. */
internal fun endsAccess(result: RouterResult?): Boolean = result is RouteError.Response && result.status in listOf(401, 403, 404, 410)

internal val RouterResult.mayBeStored: Boolean
    get() = httpStatus == 200 && this !is Redirect && headers.getAll("Cache-Control").none { it.contains("no-store", ignoreCase = true) }

/** Whether the absolute URLs have the same origin and path. */
internal fun isSamePage(first: String?, second: String?): Boolean {
    fun pageOf(url: String): String = url.substringBefore('#').substringBefore('?').trimEnd('/')
    return first != null && second != null && pageOf(first) == pageOf(second)
}

/** Like `runCatching`, but the coroutine's own cancellation is thrown on. */
internal suspend inline fun <T> attempt(block: () -> T): Result<T> =
    runCatching(block).onFailure { currentCoroutineContext().ensureActive() }
