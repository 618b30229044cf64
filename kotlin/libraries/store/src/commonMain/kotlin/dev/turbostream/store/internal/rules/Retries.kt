package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.failedStatus
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.isOffline
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds

// The setting `retry`.

private val FIRST_BACKOFF = 1.seconds
private val MAX_BACKOFF = 1.minutes
private val TRANSIENT_STATUSES = listOf(408, 429, 502, 503, 504)

/** Ends the page's wait, and starts a longer one if [failure] may pass. */
internal fun Step.planRetry(key: PageKey, failure: Throwable?) {
    val record = state.pages[key]?.takeIf { rules.retries } ?: return
    record.retry?.let { effects += Effect.Cancel(it.id) }
    if (failure == null || record.watchers == 0 || !isTransient(failure)) return updatePage(key) { it.copy(retry = null) }
    val id = nextNumber()
    val backoff = record.retry?.let { minOf(it.backoff * 2, MAX_BACKOFF) } ?: FIRST_BACKOFF
    updatePage(key) { it.copy(retry = Retry(id, backoff)) }
    effects += Effect.AwaitRetry(id, key, backoff, failure)
}

private fun isTransient(error: Throwable): Boolean = error.isOffline || error.failedStatus in TRANSIENT_STATUSES

internal fun Step.retry(event: Event.RetryDue) {
    val record = state.pages[event.key] ?: return
    if (record.retry?.id != event.id || record.isLoading) return
    updatePage(event.key) { it.copy(isDue = true) }
    startIfDue(event.key)
}
