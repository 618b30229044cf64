package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock

private const val MAX_DECODED_TYPES = 8

/**
 * A result, with what the rules need to know of it.
 *
 * @property user null without the setting, or if the answer lacks that route.
 */
internal class Answer(val result: RouterResult, val user: User?, val variant: VaryKey) {
    private val lock = Mutex()
    private val decoded = LinkedHashMap<Any, Result<Any?>>()

    val routeIds: Set<String> get() = (result as? Routes)?.loaderData?.keys.orEmpty()

    /** Whether it has the route's data, or says that the user may not have it. */
    fun speaksFor(routeId: String): Boolean = routeId in routeIds || endsAccess((result as? Routes)?.errors?.get(routeId))

    /** Runs [decode] once for each [reader], so that all its watchers get the same object. */
    suspend fun <D> decodeOnce(reader: Any, decode: suspend () -> Result<D>): Result<D> = lock.withLock {
        if (reader !in decoded) {
            decoded[reader] = decode()
            if (decoded.size > MAX_DECODED_TYPES) decoded.remove(decoded.keys.first())
        }
        // Equal readers have the same serializer, and so the same type.
        @Suppress("UNCHECKED_CAST")
        decoded.getValue(reader) as Result<D>
    }
}

/** Those of the client's headers that an answer's `Vary` names, and a hash of the values that were sent. */
internal data class VaryKey(val headerNames: List<String> = emptyList(), val hash: String = "")

/** Whether a route has said that the user may not see the page, or that it does not exist. */
internal fun endsAccess(result: RouterResult?): Boolean = result is RouteError.Response && result.status in listOf(401, 403, 404, 410)
