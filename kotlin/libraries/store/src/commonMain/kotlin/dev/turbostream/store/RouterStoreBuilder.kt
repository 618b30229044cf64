package dev.turbostream.store

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.store.internal.Runner
import kotlin.time.Clock
import kotlin.time.Duration

/** The settings of a [RouterStore]. */
public class RouterStoreBuilder internal constructor() {
    /** Keeps pages across restarts. By default nothing is kept on disk. */
    public var storage: FileStorage? = null

    /** How long a page is shown without being loaded again. By default, each new watcher causes a load. */
    public var freshFor: Duration = Duration.ZERO

    /** A redirect to this page's path means that the session has ended. */
    public var signInPage: Destination<*, *>? = null

    /**
     * Whether a watched page is loaded again after a network fault, a 408, 429, 502, 503 or 504. The wait doubles from a second to a
     * minute, and is at least the server's `Retry-After`. An action is never repeated.
     */
    public var retry: Boolean = false

    /** How much is kept in memory of the pages that nobody watches, by the size of their answers. 8 MiB by default. */
    public var maxMemoryBytes: Long = 8L * 1024 * 1024

    /** Tells the age of a page. A test can give its own. */
    public var clock: Clock = Clock.System

    /** Hears why a file could not be read, written or deleted, for the app's log. The store goes on without that copy. */
    public var onStorageError: (Exception) -> Unit = {}

    /** Handed to the transport with each load. */
    @InternalTurboStreamApi
    public var loadOption: Any? = null

    internal var prepareAction: suspend ActionExtras.() -> Unit = {}
    internal var user: UserSetting<*>? = null

    /**
     * Says who is signed in, from the data of the layout [route]: an id, or null for nobody. When an answer gives another value,
     * the store forgets everything older. That covers a sign-out, a revoked session and a change of account.
     *
     * ```
     * user(RootRoute) { it.user?.id }
     * ```
     */
    public fun <D> user(route: Route<D, *>, idOf: (D) -> Any?) {
        user = UserSetting(route, idOf)
    }

    /**
     * Runs before each action, to add fields or headers to it.
     *
     * ```
     * beforeAction { field("csrf", data(RootRoute)?.csrfToken) }
     * ```
     */
    public fun beforeAction(prepare: suspend ActionExtras.() -> Unit) {
        prepareAction = prepare
    }
}

internal class UserSetting<D>(val route: Route<D, *>, private val idOf: (D) -> Any?) {
    fun idIn(result: RouterResult): Any? = idOf(result.data(route))
}

/** What is added to one action. A null adds nothing, and the submission's own field or header of that name stays. */
public class ActionExtras internal constructor(private val runner: Runner) {
    internal val fields: MutableMap<String, String> = LinkedHashMap()
    internal val headers: MutableMap<String, String> = LinkedHashMap()

    /** Adds a field to the form, or a property to a generated JSON body. */
    public fun field(name: String, value: String?) {
        if (value != null) fields[name] = value
    }

    /** Adds a header. */
    public fun header(name: String, value: String?) {
        if (value != null) headers[name] = value
    }

    /** The data of the layout [route], as [RouterStore.watch] gives it. */
    public suspend fun <D> data(route: Route<D, *>): D? = runner.layoutData(route)
}
