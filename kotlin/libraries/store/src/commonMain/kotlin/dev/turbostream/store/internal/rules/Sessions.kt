package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.url.isSamePage
import dev.turbostream.store.SignInRequest

// Who is signed in, and when the site wants a sign-in.

internal fun Step.isSignInPage(url: String?): Boolean = isSamePage(url, rules.signInUrl)

/** Whether the setting `user` has shown that nobody is signed in. */
internal val Step.isGuest: Boolean get() = state.user == User(id = null)

/** Whether a stored answer is the current user's. The first one says whose the files are. */
internal fun Step.acceptStored(answer: Answer): Boolean {
    state = state.copy(user = state.user ?: answer.user)
    return answer.user == null || answer.user == state.user
}

/** Forgets all but [keptLoad] if the answer's [user] is another one, or if it [endsSession]. Returns whether it did. */
internal fun Step.noteUser(user: User?, endsSession: Boolean, keptLoad: Long): Boolean {
    val before = state.user
    val hasChanged = before != null && user != null && user != before
    if (hasChanged || endsSession) endSession(hadUser = if (hasChanged) before.id != null else state.signIn == null, keptLoad)
    state = state.copy(user = user ?: before)
    if (user?.id != null && user != before) changeSignIn(null)
    return hasChanged || endsSession
}

internal fun Step.refuseLoad(key: PageKey, location: String) {
    val page = state.pages.getValue(key).page
    val known = state.signIn
    changeSignIn(SignIn(known?.request ?: SignInRequest(page, location), known?.refused.orEmpty() + (key to page)))
}

internal fun Step.refuseAction(action: Action, location: String) {
    if (!isGuest) endSession(hadUser = state.signIn == null, keptLoad = null)
    changeSignIn(state.signIn ?: SignIn(SignInRequest(action.submission.page, location), refused = emptyMap()))
}

/** A page that was refused has loaded, so the others that were refused are loaded too. */
internal fun Step.noteAccessTo(key: PageKey) {
    val refused = state.signIn?.refused?.keys.orEmpty()
    if (key !in refused) return
    changeSignIn(null)
    for (other in refused - key) {
        val record = state.pages[other] ?: continue
        if (record.watchers == 0 || record.copy != null || record.load != null) continue
        updatePage(other) { it.copy(isDue = true) }
        startIfDue(other)
    }
}

/** With no refused page to try and no user to wait for, an action that succeeds is the only sign of a sign-in. */
internal fun Step.noteSuccessfulAction() {
    if (state.signIn?.refused?.isEmpty() == true && !isGuest) changeSignIn(null)
}

internal fun Step.changeSignIn(signIn: SignIn?) {
    val isNews = signIn?.request !== state.signIn?.request
    val actions = state.actions.map { if (isNews && (it.outcome != null || isSignInPage(it.key.url))) it.copy(holdsSignIn = true) else it }
    state = state.copy(signIn = signIn, actions = actions)
}

/** The app shows or hides its sign-in screen on this, which would cancel a caller that is still waiting there. */
internal fun Step.showSignIn() {
    if (state.actions.none { it.holdsSignIn && it.hasCaller }) state = state.copy(signInRequest = state.signIn?.request)
}

/** The watched pages stay empty, as the app may not have cleared its cookies yet. */
internal fun Step.clear() {
    cancelActions(state.actions, "the store was cleared")
    forget(keptLoad = null)
    state = state.copy(user = null, clearedSession = state.session)
}

/** An action of the user who has left could set that session's cookie again. A sign-in that is on its way is the next user's. */
private fun Step.endSession(hadUser: Boolean, keptLoad: Long?) {
    if (hadUser) cancelActions(state.actions.filterNot { isSignInPage(it.key.url) }, "its session has ended")
    val wanted = state.pages.filterValues { (it.watchers > 0 || it.isLoading) && keptLoad !in it.streams }
    val targets = state.actions.filter { it.phase == Phase.LoadingTarget }.flatMap { it.awaited }
    forget(keptLoad)
    for ((key, record) in wanted) if (record.watchers > 0 || key in targets) addPage(key, record.page) { it.copy(isDue = true) }
}

private fun Step.forget(keptLoad: Long?) {
    for ((key, record) in state.pages) {
        for (id in record.streams + listOfNotNull(record.load?.id, record.retry?.id)) if (id != keptLoad) effects += Effect.Cancel(id)
        val streams = record.streams.filter { it == keptLoad }
        updatePage(key) { PageRecord(it.page, it.readers, it.watchers, it.openedAt, loadedInEpoch = it.loadedInEpoch, streams = streams) }
    }
    state = state.copy(layouts = emptyMap(), session = state.session + 1)
    onDisk(Effect.DeleteFiles)
}
