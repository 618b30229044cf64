package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.internal.PageKey
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds
import kotlin.time.Instant

// When a page is loaded.

/** How long the target of a redirect waits for the app to open its screen. */
private val SCREEN_TIMEOUT = 10.seconds

internal fun Step.open(event: Event.Opened) {
    val isKnown = state.pages[event.key]?.let { it.copy != null || it.watchers > 0 } == true
    val number = nextNumber()
    addPage(event.key, event.page) { record ->
        val isUnusable = record.departure == Departure.Gone || record.copy?.answer?.let { it === event.otherVariant } == true
        record.copy(
            page = event.page,
            readers = if (record.watchers == 0) setOf(event.page) else record.readers + event.page,
            watchers = record.watchers + 1,
            openedAt = number,
            copy = record.copy.takeUnless { isUnusable },
            departure = null,
            isRestoring = record.isRestoring || (!isKnown && rules.hasDisk),
        )
    }
    if (!isKnown) onDisk(Effect.Restore(event.key, event.page, state.session, state.epoch))
    loadUnlessFresh(event.key, event.now)
}

internal fun Step.close(event: Event.Closed) {
    val record = state.pages[event.key] ?: return
    if (record.watchers > 1) return updatePage(event.key) { it.copy(watchers = it.watchers - 1) }
    val isLoadLeft = event.cancelsLoad && state.actions.none { event.key in it.awaited }
    if (isLoadLeft) record.load?.let { effects += Effect.Cancel(it.id) }
    planRetry(event.key, failure = null)
    val copy = record.copy?.let { if (record.openedAt > it.number) it.copy(awaitsScreen = false) else it }
    updatePage(event.key) { it.copy(watchers = 0, copy = copy, load = it.load.takeUnless { isLoadLeft }, isDue = it.isDue && !isLoadLeft) }
}

internal fun Step.restored(event: Event.Restored) {
    if (event.session != state.session || state.pages[event.key]?.isRestoring != true) return
    val copy = event.copy?.takeIf { acceptStored(it.answer) }
    if (copy != null) noteLayouts(copy.answer, replacesRoot = false)
    updatePage(event.key) { it.copy(isRestoring = false, copy = it.copy ?: copy) }
    loadUnlessFresh(event.key, event.now)
}

private fun Step.loadUnlessFresh(key: PageKey, now: Instant) {
    val record = state.pages[key] ?: return
    if (record.isRestoring || record.isLoading || isFresh(record, now)) return
    startLoad(key, isAskedFor = true)
}

private fun Step.isFresh(record: PageRecord, now: Instant): Boolean {
    val copy = record.copy ?: return false
    if (copy.isStale || copy.epoch < state.epoch) return false
    val isStillArriving = copy.loadId in record.streams && record.watchers > 1
    val lifetime = if (copy.awaitsScreen) maxOf(rules.freshFor, SCREEN_TIMEOUT) else rules.freshFor
    return isStillArriving || now - copy.loadedAt in Duration.ZERO..<lifetime
}

/** [isAskedFor] says that a screen or a redirect wants the page, and not just the store. */
private fun Step.startLoad(key: PageKey, isAskedFor: Boolean = false, isReplacement: Boolean = false) {
    val record = state.pages.getValue(key)
    val isSignInCheck = state.signIn != null && !isAskedFor && record.copy == null && !isSignInPage(key.url)
    val load = Load(nextNumber(), state.epoch, isReplacement, isSignInCheck)
    updatePage(key) { it.copy(load = load, isDue = false, wasInterrupted = false) }
    // Another visit to the sign-in page would replace its answer, and with it the message of a wrong password.
    effects += Effect.StartLoad(load.id, key, record.page, record.copy, stopsAt = rules.signInUrl.takeIf { isSignInCheck })
}

/** Makes every page stale, and the watched ones due. So is the page that was refused, to learn whether the user has signed in. */
internal fun Step.invalidate() {
    state = state.copy(epoch = state.epoch + 1)
    onDisk(Effect.MarkFilesStale)
    for ((key, record) in state.pages) {
        if (record.watchers == 0) continue
        // A screen that is still open after its page has gone is told so by the next load.
        updatePage(key) { it.copy(isDue = true, departure = record.departure.takeUnless { record.departure == Departure.Gone }) }
    }
    val (key, page) = state.signIn?.refused?.entries?.firstOrNull() ?: return
    addPage(key, page) { it.copy(isDue = true) }
}

internal fun Step.revalidate() {
    invalidate()
    startDueLoads()
}

/** What was asked for before an action has ended may lack its change, so it is cancelled. */
internal fun Step.interruptLoads() {
    for ((key, record) in state.pages) {
        if (record.load == null || record.load.isReplacement) continue
        effects += Effect.Cancel(record.load.id)
        updatePage(key) { it.copy(load = null, wasInterrupted = true) }
    }
}

internal fun Step.startDueLoads() {
    for ((key, record) in state.pages) if (record.isDue) startIfDue(key)
}

/** The target of a redirect goes first, as only the first request after an action gets its flash message. */
internal fun Step.startIfDue(key: PageKey) {
    val record = state.pages[key] ?: return
    if (!record.isDue || record.load != null) return
    val targets = state.actions.filter { it.phase == Phase.LoadingTarget }.flatMap { it.awaited }
    if (targets.isEmpty() || key in targets) startLoad(key, isAskedFor = key in targets, record.wasInterrupted)
}
