package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.store.PageState
import kotlinx.coroutines.CompletableJob
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.sync.Mutex
import kotlin.concurrent.Volatile
import kotlin.time.Instant

/** A value, with the number of times that the store had been cleared when it was set. It is equal only to itself. */
internal class Stamped<out T>(val value: T, val session: Int)

/** One request for a page. A later one has a higher [number]. */
internal class Load(val number: Long, val actions: Int, val startedAt: Instant, val etag: String?) {
    lateinit var job: Job

    /** Completes when the page has the load's data or its failure, or the load has been replaced. */
    val answered: CompletableJob = Job()
}

/** Where an entry's data comes from. [actions] is how many had run before it was asked for. */
internal data class Version(val actions: Int, val loadedAt: Instant, val etag: String?, val isStale: Boolean = false)

/** What the store has of one page. All but [state] and [shown] is guarded by the store's lock. */
internal class Entry<D>(val page: Destination<D, *>, session: Int) {
    val state: MutableStateFlow<Stamped<PageState<D>>> = MutableStateFlow(Stamped(PageState(), session))

    val restoring: Mutex = Mutex()

    /** Whether its copy on disk may still be newer than what it has. */
    var mayRestore: Boolean = true

    var watchers: Int = 0

    /** The load that is waiting for its root. */
    var awaited: Load? = null

    /** That, and those whose promises are still arriving. */
    val loads: MutableSet<Load> = HashSet()

    /** The load whose outcome it shows. Only that one may change its copy on disk. */
    @Volatile var shown: Load? = null

    var version: Version? = null

    /** That of its answer, in bytes. */
    var size: Int = 0

    var wasSentToSignIn: Boolean = false

    fun show(data: D?, error: Throwable?, session: Int = state.value.session) {
        state.value = Stamped(PageState(data, error, isLoading = awaited != null), session)
    }

    fun showLoading() {
        show(data, error)
    }

    fun forget(session: Int) {
        awaited = null
        shown = null
        version = null
        mayRestore = false
        show(data = null, error = null, session)
    }

    val data: D? get() = state.value.value.data

    val error: Throwable? get() = state.value.value.error
}
