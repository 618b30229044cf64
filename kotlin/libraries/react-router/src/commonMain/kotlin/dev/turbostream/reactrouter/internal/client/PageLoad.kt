package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlin.concurrent.Volatile

/** One load of [page], and the decoding of its data. */
internal class PageLoad<L>(private val client: RouterClient, private val page: Destination<L, *>) {
    private val session = client.session

    @Volatile private var decoded: Pair<RouterResult, Result<L>>? = null

    /** A transport's own thread is free when its response has ended. Decoding there saves going to another thread and back. */
    suspend fun start(scope: CoroutineScope): Answer {
        val options = session.withClientsHeaders(page.options)
        val hasFreeThread = session.transport.blockingDispatcher != null && session.settings.context == Dispatchers.Default
        return session.load(scope, page, if (hasFreeThread) options.copy(onWholeResult = ::decodeNow) else options)
    }

    private fun decodeNow(result: RouterResult) {
        decoded = result to runCatching { page.loaded(result) }
    }

    /** A plain page has nothing to decode, and so needs no other thread. */
    suspend fun dataOf(result: RouterResult): L {
        val early = decoded?.takeIf { it.first === result }
        return when {
            early != null -> early.second.getOrThrow()
            page.route == null -> page.loaded(result)
            else -> client.decoding { page.loaded(result) }
        }
    }
}
