package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.internal.PageKey

/** An idle page costs memory even if its answer is tiny. */
private const val PAGE_OVERHEAD = 1024L

/** The store's rules, as a function that reads no clock and changes nothing. */
internal fun transition(rules: Rules, state: State, event: Event): Pair<State, List<Effect>> = with(Step(rules, state)) {
    when (event) {
        is Event.Opened -> open(event)
        is Event.Closed -> close(event)
        is Event.RetryDue -> retry(event)
        is Event.LayoutOpened -> openLayout(event.route)
        is Event.LayoutClosed -> closeLayout(event.route)
        is Event.Restored -> restored(event)
        is Event.LayoutRestored -> layoutRestored(event)
        is Event.Answered -> answered(event)
        is Event.NotModified -> notModified(event)
        is Event.LoadFailed -> loadFailed(event)
        is Event.StreamEnded -> streamEnded(event)
        is Event.Submitted -> submitted(event)
        is Event.Prepared -> prepared(event)
        is Event.ActionEnded -> actionEnded(event)
        is Event.CallerLeft -> updateAction(event.id) { it.copy(hasCaller = false) }
        is Event.Cancelled -> cancel(event.submission)
        Event.Revalidated -> revalidate()
        Event.Cleared -> clear()
        Event.SignInDismissed -> changeSignIn(null)
    }
    advanceActions()
    showSignIn()
    evict()
    this.state to effects
}

/** One transition while it is being worked out. The rules are its extensions, in a file for each topic. */
internal class Step(val rules: Rules, var state: State) {
    val effects: MutableList<Effect> = ArrayList()

    fun nextNumber(): Long {
        state = state.copy(counter = state.counter + 1)
        return state.counter
    }

    fun onDisk(effect: Effect.OnDisk) {
        if (rules.hasDisk) effects += effect
    }

    fun addPage(key: PageKey, page: Destination<*, *>, change: (PageRecord) -> PageRecord) {
        put(key, change(state.pages[key] ?: PageRecord(page)))
    }

    fun updatePage(key: PageKey, change: (PageRecord) -> PageRecord) {
        put(key, change(state.pages[key] ?: return))
    }

    /** Keeps the list of idle pages in step. An idle page without data is not worth keeping. */
    private fun put(key: PageKey, record: PageRecord) {
        if (record.watchers > 0) effects += Effect.Show(key)
        remove(key)
        if (record.isIdle && (record.copy == null || record.departure == Departure.Gone)) return releaseLayoutsOf(record)
        state = state.copy(pages = state.pages.put(key, record))
        if (!record.isIdle) return
        val size = PAGE_OVERHEAD + (record.copy?.size ?: 0) + (record.failedAnswer?.size ?: 0)
        state = state.copy(idle = state.idle.put(key, size), idleBytes = state.idleBytes + size)
    }

    private fun remove(key: PageKey) {
        val size = state.idle[key] ?: 0
        state = state.copy(pages = state.pages.remove(key), idle = state.idle.remove(key), idleBytes = state.idleBytes - size)
    }

    fun evict() {
        while (state.idleBytes > rules.maxMemoryBytes && state.idle.isNotEmpty()) {
            val key = state.idle.keys.first()
            val record = state.pages.getValue(key)
            remove(key)
            releaseLayoutsOf(record)
        }
    }
}
