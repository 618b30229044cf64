package dev.turbostream.store

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.submissionOf
import dev.turbostream.store.internal.AnswerReader
import dev.turbostream.store.internal.Runner
import dev.turbostream.store.internal.Watchers
import dev.turbostream.store.internal.rules.Event
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Duration.Companion.seconds

/**
 * Does for an app what React Router does for a browser tab: after an action, everything on screen is loaded again. It also shows
 * old data at once, and offline. Keep one for each site. It is safe to use from any thread.
 *
 * ```
 * val store = RouterStore(site, scope) { storage = FileStorage(folder) }
 * store.watch(StoryPage(id = 1)).collect { show(it.data) }
 * ```
 *
 * @param scope runs the loads and the actions, so it should live as long as the app. No failure reaches it.
 */
public class RouterStore(
    @PublishedApi internal val site: RouterClient,
    scope: CoroutineScope,
    configure: RouterStoreBuilder.() -> Unit = {},
) {
    private val settings = RouterStoreBuilder().apply(configure)
    private val client = StoreAccess(site, settings.loadOption)
    private val reader = AnswerReader(client, settings)
    private val runner = Runner(client, reader, scope, settings)
    private val watchers = Watchers(client, reader, runner, settings.clock)

    /** The submissions in flight, oldest first. Each stays until the pages have been loaded again, so a screen can show it meanwhile. */
    public val submissions: StateFlow<List<PageSubmission<*>>> get() = runner.submissions

    /**
     * Set by a redirect to [RouterStoreBuilder.signInPage], until a user appears, the refused page loads, or [dismissSignIn] is
     * called. The outcome of a submit is delivered before it changes.
     */
    public val signInRequest: StateFlow<SignInRequest?> get() = runner.signInRequest

    /** Whether there is a [signInRequest]. */
    public val needsSignIn: StateFlow<Boolean> get() = runner.needsSignIn

    /** Whether the site has retired this app's contract. Stored pages stay readable. It ends if the site answers a load again. */
    public val needsUpgrade: StateFlow<Boolean> get() = runner.needsUpgrade

    /**
     * Emits what the store has of [page] at once, and then each change. The page is loaded if it is stale, or older than
     * [RouterStoreBuilder.freshFor]. The flow never ends, and reports a failure as [PageState.error].
     */
    public fun <D> watch(page: Destination<D, *>): Flow<PageState<D>> = watchers.watch(page)

    /** Watches the latest of [pages], as for a search. The old data stays until the new has come, and a load that is left is cancelled. */
    public fun <D> watch(pages: Flow<Destination<D, *>>): Flow<PageState<D>> = watchers.watchLatest(pages)

    /** The newest data of the layout [route] for the page that was opened last, or a stored copy, or null. It loads nothing itself. */
    public fun <D> watch(route: Route<D, *>): Flow<D?> = watchers.watch(route)

    /**
     * The data of the layout [route], once for each answer that comes from the network while this is collected, and never from a
     * stored one. Take toasts from here.
     */
    public fun <D> updates(route: Route<D, *>): Flow<D & Any> = watchers.updates(route)

    /**
     * Calls the action once, and loads the watched pages again unless it returns a status of 400 or more. It returns when they
     * have their new data, or after a redirect when its target has. If the caller is cancelled, all that still happens.
     */
    public suspend fun <A> submit(submission: PageSubmission<A>): Outcome<A> {
        // The outcome was decoded with this submission's serializer.
        @Suppress("UNCHECKED_CAST")
        return runner.submit(submission, client.keyOf(submission.page)) as Outcome<A>
    }

    /** Like the other [submit], for an action that takes no form, or with a [body] of your own. */
    public suspend fun <A> submit(page: RoutePage<*, A>, body: ActionBody = ActionBody.form()): Outcome<A> = submit(page.submissionOf(body))

    /** Like the other [submit], with the body that [RouterClient.bodyOf] makes of [form]. */
    public suspend inline fun <A, reified F> submit(page: RoutePage<*, A>, form: F): Outcome<A> = submit(page, site.bodyOf(form))

    /** Stops one of the [submissions], unless it has its answer. Its outcome is [Outcome.Failed], which says whether it may have run. */
    public fun cancel(submission: PageSubmission<*>) {
        runner.send(Event.Cancelled(submission))
    }

    /**
     * Sends [submission], empties the client's [StoredCookies], does what [clear] does, and loads the watched pages again. The device
     * forgets the user even if the site cannot be reached. Returns whether the site took the submission.
     */
    public suspend fun signOut(submission: PageSubmission<*>): Boolean = withContext(NonCancellable) {
        submissions.value.forEach(::cancel)
        val outcome = withTimeoutOrNull(SIGN_OUT_TIMEOUT) { submit(submission) }
        try {
            client.clearCookies()
        } finally {
            clear()
            revalidate()
        }
        outcome != null && outcome !is Outcome.Failed && outcome !is Outcome.Rejected
    }

    /** Like the other [signOut], for an action that takes no form. */
    public suspend fun signOut(page: RoutePage<*, *>): Boolean = signOut(page.submissionOf(ActionBody.form()))

    /** Makes every page stale, and starts to load the watched ones again, as for pull to refresh or a return to the foreground. */
    public fun revalidate() {
        runner.send(Event.Revalidated)
    }

    /** Ends the [signInRequest], for a user who goes back and does not sign in. */
    public fun dismissSignIn() {
        runner.send(Event.SignInDismissed)
    }

    /**
     * Forgets everything, in memory and on disk, and cancels the actions in flight. When it returns, each watcher has had an empty
     * state, and no earlier answer can arrive or set a cookie. So empty the cookie jar after this call, and not before.
     *
     * The watched pages stay empty until the next action or [revalidate]. It throws only if a file cannot be deleted.
     */
    public suspend fun clear() {
        withContext(NonCancellable) { watchers.awaitDeliveryOf(runner.clear()) }
    }
}

/** The user's pages stay on screen for this long at most. */
private val SIGN_OUT_TIMEOUT = 5.seconds
