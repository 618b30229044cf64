package dev.turbostream.store

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.submissionOf
import dev.turbostream.store.internal.Actions
import dev.turbostream.store.internal.Pages
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow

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
    private val client = StoreAccess(site)
    private val pages = Pages(client, scope, settings)
    private val actions = Actions(client, scope, settings, pages)

    /** The submissions in flight, oldest first. Each stays until the pages have been loaded again, so a screen can show it meanwhile. */
    public val submissions: StateFlow<List<PageSubmission<*>>> get() = pages.submissions

    /** True after a redirect to [RouterStoreBuilder.signInPage], until an action succeeds or the page that was redirected loads. */
    public val needsSignIn: StateFlow<Boolean> get() = pages.needsSignIn

    /**
     * Emits what the store has of [page] at once, and then each change. The page is loaded if it is stale, or older than
     * [RouterStoreBuilder.freshFor]. The flow never ends, and reports a failure as [PageState.error].
     */
    public fun <D> watch(page: Destination<D, *>): Flow<PageState<D>> = pages.watch(page)

    /** The data of the layout [route], from the newest page that had it, or null. It loads nothing itself. */
    public fun <D> watch(route: Route<D, *>): Flow<D?> = pages.watch(route)

    /**
     * Calls the action once, and loads the watched pages again unless it answers 400 or more. It returns when they have their
     * new data. If the caller is cancelled, both still happen.
     */
    public suspend fun <A> submit(submission: PageSubmission<A>): Outcome<A> = actions.submit(submission)

    /** Like the other [submit], for an action that takes no form, or with a [body] of your own. */
    public suspend fun <A> submit(page: RoutePage<*, A>, body: ActionBody = ActionBody.form()): Outcome<A> = submit(page.submissionOf(body))

    /** Like the other [submit], with the body that [RouterClient.bodyOf] makes of [form]. */
    public suspend inline fun <A, reified F> submit(page: RoutePage<*, A>, form: F): Outcome<A> = submit(page, site.bodyOf(form))

    /** Starts to load every watched page again, as for pull to refresh or a return to the foreground. */
    public fun revalidate() {
        pages.revalidate()
    }

    /**
     * Forgets everything, in memory and on disk. When it returns, each watcher has had an empty state, and no earlier answer can
     * arrive. The watched pages stay empty until the next action or [revalidate]. It throws only if a file cannot be deleted.
     */
    public suspend fun clear() {
        pages.clear()
    }
}
