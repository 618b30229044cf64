package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.store.PageState
import dev.turbostream.store.internal.rules.Event
import dev.turbostream.store.internal.rules.PageRecord
import dev.turbostream.store.internal.rules.State
import dev.turbostream.store.internal.rules.sourceOf
import kotlinx.collections.immutable.persistentHashSetOf
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.FlowCollector
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.distinctUntilChangedBy
import kotlinx.coroutines.flow.filter
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.flatMapLatest
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Clock
import kotlin.time.Duration.Companion.seconds

/** A collector may be busy, or may itself be the one that clears the store. */
private val DELIVERY_TIMEOUT = 1.seconds

/** The flows that screens collect. None emits the data of a session that has ended, and each emits an empty value after a clear. */
internal class Watchers(
    private val client: StoreAccess,
    private val reader: AnswerReader,
    private val runner: Runner,
    private val clock: Clock,
) {
    /** For each collector, the last session that it has had a value of. */
    private val delivered = MutableStateFlow(persistentHashSetOf<MutableStateFlow<Int>>())

    private val state: State get() = runner.state.value

    fun <D> watch(page: Destination<D, *>, cancelsLoad: Boolean = false): Flow<PageState<D>> = flow {
        val key = runCatching { client.keyOf(page) }.getOrElse { outsideSite ->
            emit(PageState(error = outsideSite))
            awaitCancellation()
        }
        val otherVariant = state.pages[key]?.copy?.answer?.takeIf { attempt { reader.isOtherVariant(it, page) }.getOrDefault(true) }
        try {
            val views = runner.open(Event.Opened(key, page, clock.now(), otherVariant))
            val changes = views.filter { !it.record.isRestoring }.distinctUntilChangedBy { it.session to shownPartsOf(it.record) }
            deliver(changes.map { it.session to stateOf(page, it.record) }, PageState())
        } finally {
            runner.send(Event.Closed(key, cancelsLoad))
        }
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    fun <D> watchLatest(pages: Flow<Destination<D, *>>): Flow<PageState<D>> = flow {
        var last = state.session to PageState<D>()
        val states = pages.distinctUntilChanged().flatMapLatest { page -> watch(page, cancelsLoad = true).map { state.session to it } }
        states.buffer(0).collect { (session, next) ->
            val old = last.second.takeIf { last.first == session && next.data == null && next.isLoading }
            last = session to (old?.let { PageState(it.data, next.error, isLoading = true, it.loadedAt) } ?: next)
            if (session == state.session) emit(last.second)
        }
    }

    private fun shownPartsOf(record: PageRecord): List<Any?> = with(record) { listOf(copy?.answer, copy?.loadedAt, error, isLoading) }

    private suspend fun <D> stateOf(page: Destination<D, *>, record: PageRecord): PageState<D> {
        val decoded = record.copy?.let { reader.dataOf(page, it.answer) }
        val loadedAt = record.copy?.loadedAt.takeIf { decoded?.isSuccess == true }
        return PageState(decoded?.getOrNull(), record.error ?: decoded?.exceptionOrNull(), record.isLoading, loadedAt)
    }

    fun <D> watch(route: Route<D, *>): Flow<D?> = flow {
        try {
            runner.openLayout(route)
            val sources = runner.state.map { it.session to it.sourceOf(route) }.distinctUntilChanged()
            deliver(sources.map { (session, answer) -> session to reader.dataOf(route, answer) }, null)
        } finally {
            runner.send(Event.LayoutClosed(route))
        }
    }

    fun <D> updates(route: Route<D, *>): Flow<D & Any> = flow {
        runner.announcements.filter { route.id in it.answer.routeIds }.collect { announced ->
            val data = reader.dataOf(route, announced.answer)
            if (data != null && announced.session == state.session) emit(data)
        }
    }

    private suspend fun <T> FlowCollector<T>.deliver(values: Flow<Pair<Int, T>>, empty: T) {
        val seen = MutableStateFlow(state.session)
        delivered.update { it.add(seen) }
        try {
            values.collect { (session, value) ->
                // A state flow skips values, so the empty one may have been replaced already.
                if (state.clearedSession in seen.value + 1..session && value != empty) emit(empty)
                if (session == state.session) emit(value)
                seen.value = session
            }
        } finally {
            seen.value = Int.MAX_VALUE
            delivered.update { it.remove(seen) }
        }
    }

    suspend fun awaitDeliveryOf(session: Int) {
        withTimeoutOrNull(DELIVERY_TIMEOUT) { for (seen in delivered.value) seen.first { it >= session } }
    }
}
