package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.redirectedException
import dev.turbostream.reactrouter.internal.url.isSamePage
import dev.turbostream.reactrouter.needsUpgrade

// What becomes of a load.

/** The promises of the answer before the newest may still settle, as a screen may be about to draw it. */
private const val MAX_STREAMS = 2

internal fun Step.answered(event: Event.Answered) {
    val key = event.key
    val load = awaitedLoad(key, event.loadId) ?: return
    val isRefused = event.redirect != null && isSignInPage(event.redirect.location) && !isSignInPage(key.url)
    updatePage(key) { it.copy(streams = it.streams + load.id, isRestoring = false) }
    endLoad(key, load)

    val endsSession = isRefused && !load.isSignInCheck && !isGuest
    val hasForgotten = noteUser(event.answer.user, endsSession, keptLoad = load.id)
    if (isRefused) refuseLoad(key, event.redirect.location)

    val copy = Copy(event.answer, nextNumber(), load.id, load.epoch, event.now, event.size)
    val isTarget = state.actions.any { it.phase == Phase.LoadingTarget && key in it.awaited }
    val error = if (isRefused) event.answer.result.redirectedException() else event.error
    show(key, copy.copy(awaitsScreen = isTarget), error)
    event.redirect?.target?.let { keepTarget(it, key, copy.copy(awaitsScreen = true)) }
    planRetry(key, error)
    state = state.copy(needsUpgrade = error?.needsUpgrade == true)
    noteLayouts(event.answer, replacesRoot = true)
    effects += Effect.Announce(event.answer, state.session)

    // Any other redirect may lead to a second step of the sign-in.
    val hasArrived = event.redirect == null || isSamePage(event.redirect.location, key.url)
    if (hasArrived && (error == null || statusOf(error) in listOf(403, 404, 410))) noteAccessTo(key)
    closeOldStreams(key)
    if (hasForgotten) startDueLoads() else startIfDue(key)
}

private fun statusOf(error: Throwable): Int? = ((error as? RouterException)?.result as? RouteError.Response)?.status

private fun Step.show(key: PageKey, copy: Copy, error: Throwable?) {
    if (error == null) return updatePage(key) { it.copy(copy = copy, error = null, failedAnswer = null, departure = null) }
    val result = (error as? RouterException)?.result
    val isGone = endsAccess(result) || result is Redirect
    if (isGone) onDisk(Effect.Delete(key))
    updatePage(key) { record ->
        when {
            !isGone -> record.failed(error).copy(failedAnswer = copy)
            record.departure == Departure.Leaving && record.copy != null -> record.copy(departure = Departure.Gone)
            else -> record.copy(copy = null, error = error, failedAnswer = copy, departure = null)
        }
    }
}

private fun PageRecord.failed(error: Throwable): PageRecord = copy(copy = copy?.copy(isStale = true), error = error, departure = null)

private fun Step.keepTarget(target: Target, from: PageKey, copy: Copy) {
    val known = state.pages[target.key]
    val hasNewer = known != null && (known.load != null || (known.copy?.loadId ?: 0) > copy.loadId)
    if (hasNewer || target.key == from || target.error != null) return
    val openedAt = maxOf(state.pages.getValue(from).openedAt, known?.openedAt ?: 0)
    addPage(target.key, target.page) {
        it.copy(copy = copy, error = null, failedAnswer = null, departure = null, openedAt = openedAt, isRestoring = false)
    }
    // Its answer is as new as one of its own would be.
    if (copy.epoch == state.epoch) updatePage(target.key) { it.copy(isDue = false, loadedInEpoch = copy.epoch) }
}

private fun Step.closeOldStreams(key: PageKey) {
    val streams = state.pages.getValue(key).streams
    for (id in streams.dropLast(MAX_STREAMS)) effects += Effect.Cancel(id)
    updatePage(key) { it.copy(streams = streams.takeLast(MAX_STREAMS)) }
}

internal fun Step.notModified(event: Event.NotModified) {
    val load = awaitedLoad(event.key, event.loadId) ?: return
    val copy = state.pages.getValue(event.key).copy?.copy(epoch = load.epoch, loadedAt = event.now, isStale = false)
    // Without a copy, it was dropped while the server was confirming it.
    updatePage(event.key) { it.copy(copy = copy, error = null, failedAnswer = null, departure = null, isDue = it.isDue || copy == null) }
    endLoad(event.key, load)
    planRetry(event.key, failure = null)
    state = state.copy(needsUpgrade = false)
    if (copy != null) onDisk(Effect.Renew(event.key, copy, isFreshOnDisk(copy)))
    startIfDue(event.key)
}

internal fun Step.loadFailed(event: Event.LoadFailed) {
    val load = awaitedLoad(event.key, event.loadId) ?: return
    updatePage(event.key) { it.failed(event.error) }
    endLoad(event.key, load)
    planRetry(event.key, event.error)
    if (event.error.needsUpgrade) state = state.copy(needsUpgrade = true)
    startIfDue(event.key)
}

internal fun Step.streamEnded(event: Event.StreamEnded) {
    for (key in event.keys) {
        val copy = state.pages[key]?.copy?.takeIf { it.loadId == event.loadId }?.ended(event)
        if (copy != null && state.pages.getValue(key).departure != Departure.Gone) store(key, copy, event)
        updatePage(key) { record ->
            record.copy(
                copy = copy ?: record.copy,
                error = if (copy == null) record.error else event.fault ?: record.error,
                failedAnswer = record.failedAnswer?.let { if (it.loadId == event.loadId) it.ended(event) else it },
                streams = record.streams - event.loadId,
            )
        }
        if (copy != null && event.fault != null) planRetry(key, event.fault)
    }
}

private fun Copy.ended(event: Event.StreamEnded): Copy {
    val isWhole = event.ending == Ending.Whole
    return copy(size = event.size, etag = answer.result.headers["ETag"].takeIf { isWhole }, isStale = isStale || !isWhole)
}

private fun Step.store(key: PageKey, copy: Copy, event: Event.StreamEnded) {
    val isUnopenedSignInPage = isSignInPage(key.url) && state.pages.getValue(key).readers.isEmpty()
    if (event.ending == Ending.CutOff || isUnopenedSignInPage) return
    val isWhole = event.ending == Ending.Whole
    onDisk(if (event.bytes == null) Effect.Delete(key) else Effect.Write(key, copy, event.bytes, isWhole, isFreshOnDisk(copy)))
}

/** The process may die before an action that is on its way has answered. */
private fun Step.isFreshOnDisk(copy: Copy): Boolean =
    !copy.isStale && copy.epoch == state.epoch && state.actions.none { it.phase == Phase.Sending }

/** Null if the load was cancelled, so that an older answer never replaces a newer one. */
private fun Step.awaitedLoad(key: PageKey, loadId: Long): Load? = state.pages[key]?.load?.takeIf { it.id == loadId }

private fun Step.endLoad(key: PageKey, load: Load) = updatePage(key) { it.copy(load = null, loadedInEpoch = load.epoch) }
