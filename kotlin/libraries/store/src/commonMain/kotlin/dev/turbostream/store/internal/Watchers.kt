package dev.turbostream.store.internal

import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.FlowCollector
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.concurrent.Volatile
import kotlin.time.Duration.Companion.seconds

/** A collector may be busy, or may itself be the one that clears the store. */
private val DELIVERY_TIMEOUT = 1.seconds

/** Sees that every collector gets an empty value between the data of two sessions. A session lasts until the store is cleared. */
internal class Watchers {
    /** For each collector, the last session that it has had a value of. */
    private val delivered = MutableStateFlow(emptySet<MutableStateFlow<Int>>())

    @Volatile var session: Int = 0

    suspend fun <T> deliver(values: Flow<Stamped<T>>, empty: T, collector: FlowCollector<T>) {
        val seen = MutableStateFlow(session)
        delivered.update { it + seen }
        try {
            values.collect { stamped ->
                // A state flow skips values, so the empty one may have been replaced already.
                if (stamped.session > seen.value && stamped.value != empty) collector.emit(empty)
                if (stamped.session == session) collector.emit(stamped.value)
                seen.value = stamped.session
            }
        } finally {
            seen.value = Int.MAX_VALUE
            delivered.update { it - seen }
        }
    }

    suspend fun awaitDeliveryOf(session: Int) {
        withTimeoutOrNull(DELIVERY_TIMEOUT) { for (seen in delivered.value) seen.first { it >= session } }
    }
}
