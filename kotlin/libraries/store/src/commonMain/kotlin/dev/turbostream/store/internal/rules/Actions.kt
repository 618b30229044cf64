package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.url.isSamePage
import dev.turbostream.reactrouter.needsUpgrade
import dev.turbostream.store.Outcome
import dev.turbostream.store.error

// An action, from its submit until its caller has the outcome.

internal fun Step.submitted(event: Event.Submitted) {
    state = state.copy(actions = state.actions + Action(event.id, event.submission, event.key))
    effects += Effect.Prepare(event.id)
}

internal fun Step.prepared(event: Event.Prepared) {
    val action = state.actions.find { it.id == event.id && it.phase == Phase.Preparing } ?: return
    updateAction(action.id) { it.copy(phase = Phase.Sending) }
    // The process may die before the answer comes.
    onDisk(Effect.MarkFilesStale)
    effects += Effect.Send(action.id, action.submission, event.fields, event.headers)
}

internal fun Step.actionEnded(event: Event.ActionEnded) {
    val action = state.actions.find { it.id == event.id && it.phase <= Phase.Sending } ?: return
    val redirect = event.redirect
    val isRefused = redirect != null && isSignInPage(redirect.location) && !isSignInPage(action.key.url)
    val outcome = if (isRefused) Outcome.NeedsSignIn else event.outcome
    updateAction(action.id) { it.copy(phase = Phase.Reloading, outcome = outcome) }
    if (outcome.error?.needsUpgrade == true) state = state.copy(needsUpgrade = true)
    if (outcome is Outcome.Rejected || (outcome is Outcome.Failed && !outcome.mayHaveRun)) return

    if (isRefused) {
        refuseAction(action, redirect.location)
    } else if (outcome !is Outcome.Failed && !isSignInPage(redirect?.location)) {
        noteSuccessfulAction()
    }
    interruptLoads()
    invalidate()
    val target = redirect?.target
    if (target == null) awaitDuePages(action) else loadTarget(action, target)
    startDueLoads()
}

private fun Step.awaitDuePages(action: Action) {
    val due = state.pages.filterValues { it.isDue }.keys.toList()
    updateAction(action.id) { it.copy(awaited = due, epoch = state.epoch) }
}

private fun Step.loadTarget(action: Action, target: Target) {
    if (!isSamePage(action.key.url, target.key.url)) {
        val left = state.pages.filter { (key, record) -> record.watchers > 0 && isSamePage(key.url, action.key.url) }
        for (key in left.keys) updatePage(key) { it.copy(departure = Departure.Leaving) }
    }
    val number = nextNumber()
    addPage(target.key, target.page) { it.copy(isDue = true, openedAt = number, departure = null) }
    updateAction(action.id) { it.copy(phase = Phase.LoadingTarget, awaited = listOf(target.key), epoch = state.epoch) }
}

/** Finishes the actions whose pages have answered, and drops those whose callers have left too. */
internal fun Step.advanceActions() {
    for (action in state.actions) {
        if (action.phase != Phase.LoadingTarget && action.phase != Phase.Reloading) continue
        val awaited = action.awaited.dropWhile { hasAnswered(it, action.epoch) }
        updateAction(action.id) { it.copy(awaited = awaited) }
        if (awaited.isNotEmpty()) continue
        finish(action, checkNotNull(action.outcome))
        if (action.phase == Phase.LoadingTarget) startDueLoads()
    }
    if (state.actions.any(::isOver)) state = state.copy(actions = state.actions.filterNot(::isOver))
}

private fun isOver(action: Action): Boolean = action.phase == Phase.Finished && !action.hasCaller

private fun Step.hasAnswered(key: PageKey, epoch: Long): Boolean {
    val record = state.pages[key] ?: return true
    return record.loadedInEpoch >= epoch || !record.isLoading
}

/** Unlike in [cancelActions], the pages stay, and so are loaded again if it may have run. */
internal fun Step.cancel(submission: PageSubmission<*>) {
    for (action in state.actions.filter { it.submission === submission && it.phase <= Phase.Sending }) {
        effects += Effect.Cancel(action.id)
        actionEnded(Event.ActionEnded(action.id, action.cancelled("the app asked for that")))
    }
}

private fun Action.cancelled(reason: String): Outcome.Failed =
    Outcome.Failed(IllegalStateException("The action was cancelled, as $reason."), mayHaveRun = phase == Phase.Sending)

/** Cancels those of the actions that have no answer yet. */
internal fun Step.cancelActions(actions: List<Action>, reason: String) {
    for (action in actions.filter { it.phase <= Phase.Sending }) {
        effects += Effect.Cancel(action.id)
        finish(action, action.cancelled(reason))
    }
}

private fun Step.finish(action: Action, outcome: Outcome<*>) {
    updateAction(action.id) { it.copy(phase = Phase.Finished, outcome = outcome) }
    effects += Effect.Deliver(action.id, outcome)
}

internal fun Step.updateAction(id: Long, change: (Action) -> Action) {
    state = state.copy(actions = state.actions.map { if (it.id == id) change(it) else it })
}
