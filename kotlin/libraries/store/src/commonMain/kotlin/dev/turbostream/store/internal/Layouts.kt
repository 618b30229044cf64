package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.StoreAccess
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.map
import kotlinx.serialization.SerializationException

/** The newest answer that had each layout's data. It is changed only under the store's lock. */
internal class Layouts(private val client: StoreAccess) {
    /** [answer] is null once the layout has refused the user. */
    private class Source(val answer: Routes?, val rank: Long)

    private val sources = MutableStateFlow(Stamped(emptyMap<String, Source>(), session = 0))

    /** An answer of a higher [rank] is newer. [pageId] is the page's own route, which its entry holds. */
    fun update(result: RouterResult, pageId: String?, rank: Long) {
        if (result !is Routes) return
        val known = sources.value
        val loaded = (result.loaderData.keys - setOfNotNull(pageId.takeIf { it != "root" })).associateWith { Source(result, rank) }
        val refused = result.errors.filterValues(::endsAccess).mapValues { Source(null, rank) }
        val newer = (loaded + refused).filterKeys { rank >= (known.value[it]?.rank ?: Long.MIN_VALUE) }
        if (newer.isNotEmpty()) sources.value = Stamped(known.value + newer, known.session)
    }

    fun clear(session: Int) {
        sources.value = Stamped(emptyMap(), session)
    }

    suspend fun <D> dataOf(route: Route<D, *>): D? = decode(route, sources.value.value[route.id]?.answer)

    fun <D> watch(route: Route<D, *>): Flow<Stamped<D?>> = sources
        .map { it.value[route.id]?.answer to it.session }
        .distinctUntilChanged()
        .map { (answer, session) -> Stamped(decode(route, answer), session) }

    private suspend fun <D> decode(route: Route<D, *>, answer: Routes?): D? = try {
        answer?.let { client.decoding { it.data(route) } }
    } catch (_: SerializationException) {
        null
    } catch (_: RouterException) {
        null
    }
}
