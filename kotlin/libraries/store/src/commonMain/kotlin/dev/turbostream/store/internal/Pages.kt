package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.OpenAnswer
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.internal.redirectedException
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStoreBuilder
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlinx.coroutines.withContext
import kotlin.time.Duration

/** What an answer counts as in memory until its size is known, which for one that was cut off is for good. */
private const val ASSUMED_SIZE = 64 * 1024

/** The store's rules for pages, under the numbers that the manual gives them. [Actions] has those for actions. */
internal class Pages(private val client: StoreAccess, private val scope: CoroutineScope, private val settings: RouterStoreBuilder) {
    /** Nothing waits for the network, the disk or a collector while it holds this. */
    private val lock = Mutex()
    private val entries = Entries(settings.maxMemoryBytes)
    private val watchers = Watchers()
    private val disk = Disk(client, settings.storage)
    private val signInUrl = settings.signInPage?.let(client::urlOf)
    private var lastLoadNumber = 0L
    private var actionCount = 0

    val layouts: Layouts = Layouts(client)
    val submissions: MutableStateFlow<List<PageSubmission<*>>> = MutableStateFlow(emptyList())
    val needsSignIn: MutableStateFlow<Boolean> = MutableStateFlow(false)
    val session: Int get() = watchers.session

    // 1. A watcher first gets what the store has. Watchers of equal pages share one request.

    fun <D> watch(page: Destination<D, *>): Flow<PageState<D>> = flow {
        val entry = lock.withLock { entries.acquire(page, session).also { it.watchers++ } }
        try {
            restore(entry)
            lock.withLock { if (needsLoad(entry)) start(entry) }
            watchers.deliver(entry.state, PageState(), this)
        } finally {
            finishing(entry) { entry.watchers-- }
        }
    }

    fun <D> watch(route: Route<D, *>): Flow<D?> = flow { watchers.deliver(layouts.watch(route), null, this) }

    private fun needsLoad(entry: Entry<*>): Boolean {
        if (entry.awaited != null) return false
        val version = entry.version ?: return true
        if (version.isStale || version.actions < actionCount) return true
        val isStillArriving = entry.shown in entry.loads && entry.watchers > 1
        return !isStillArriving && settings.clock.now() - version.loadedAt !in Duration.ZERO..<settings.freshFor
    }

    // 2. The store owns the connection, so a load goes on when its watchers leave, and its promises settle.

    private fun start(entry: Entry<*>) {
        val replaced = entry.awaited
        val load = Load(++lastLoadNumber, actionCount, settings.clock.now(), entry.version?.etag)
        load.job = scope.launch(start = CoroutineStart.LAZY) { run(entry, load) }
        load.job.invokeOnCompletion { load.answered.complete() }
        entry.awaited = load
        entry.loads.add(load)
        entry.showLoading()
        replaced?.let { cancel(entry, it) }
        load.job.start()
    }

    private fun cancel(entry: Entry<*>, load: Load) {
        entry.loads.remove(load)
        load.job.cancel()
    }

    private suspend fun <D> run(entry: Entry<D>, load: Load) {
        val headers = listOfNotNull("Cache-Control" to "no-cache", load.etag?.let { "If-None-Match" to it }).toMap()
        try {
            attempt { client.load(entry.page, headers) { answer -> read(entry, load, answer) } }.onFailure { fail(entry, load, it) }
        } finally {
            finishing(entry) { entry.loads.remove(load) }
        }
    }

    private suspend fun finishing(entry: Entry<*>, change: () -> Unit): Unit = withContext(NonCancellable) {
        lock.withLock {
            change()
            entries.releaseIfIdle(entry)
        }
    }

    // 3. After an action every page is stale. Loads that have no answer yet are cancelled, and watched pages are loaded again.

    /** Also called before the action, as the process may die before the answer comes. */
    suspend fun markCopiesStale() {
        if (settings.freshFor.isPositive()) disk.markStale(settings.clock.now())
    }

    /** Returns when each watched page has an answer. */
    suspend fun reloadAfterAction(actionsSession: Int) {
        markCopiesStale()
        val reloaded = lock.withLock {
            if (actionsSession != session) return
            actionCount++
            reloadWatched()
        }
        // A later action may replace the load that this one started.
        for (entry in reloaded) while (true) (lock.withLock { entry.awaited?.takeIf { it.job.isActive } } ?: break).answered.join()
    }

    fun revalidate() {
        scope.launch(start = CoroutineStart.UNDISPATCHED) { lock.withLock { reloadWatched() } }
    }

    private fun reloadWatched(): List<Entry<*>> {
        val (watched, left) = entries.inUse.partition { it.watchers > 0 }
        for (entry in left) {
            cancel(entry, entry.awaited ?: continue)
            entry.awaited = null
            entry.showLoading()
            entries.releaseIfIdle(entry)
        }
        return watched.onEach { start(it) }
    }

    // 4. An older answer never replaces a newer one, as only the awaited load may change its page. A 304 keeps the data.

    private suspend fun <D> read(entry: Entry<D>, load: Load, answer: OpenAnswer) {
        val result = answer.result
        if (leadsToSignIn(result) && !isSamePage(client.urlOf(entry.page), signInUrl)) return endSession(entry, load, result)
        if (result.isNotModified && load.etag != null) {
            answering(entry, load) {
                entry.version = Version(load.actions, load.startedAt, load.etag)
                entry.show(entry.data, error = null)
            }
            return
        }
        val decoded = attempt { client.decoding { client.dataOf(entry.page, result) } }
        lock.withLock { if (entry.awaited === load) layouts.update(result, entry.page.route?.id, rank = load.number) }
        val data = decoded.getOrThrow()
        val isShown = answering(entry, load) {
            if (entry.wasSentToSignIn) needsSignIn.value = false
            entry.wasSentToSignIn = false
            entry.shown = load
            entry.size = ASSUMED_SIZE
            entry.version = Version(load.actions, load.startedAt, etag = null)
            entry.show(data, error = null)
        }
        if (isShown) keep(entry, load, result, answer.awaitBytes())
    }

    /** Runs [change] if [load] is the one that its page is waiting for, and returns whether it is. */
    private suspend fun answering(entry: Entry<*>, load: Load, change: () -> Unit): Boolean = lock.withLock {
        if (entry.awaited !== load) return false
        entry.awaited = null
        entry.mayRestore = false
        change()
        load.answered.complete()
        true
    }

    // 5. A failure appears beside the old data. A route's 401, 403, 404 or 410 drops it, and a redirect to the sign-in ends the session.

    private suspend fun <D> fail(entry: Entry<D>, load: Load, error: Throwable) {
        val dropsData = endsAccess((error as? RouterException)?.result)
        val isAnswer = answering(entry, load) {
            entry.version = entry.version?.takeUnless { dropsData }?.copy(isStale = true)
            if (dropsData) entry.shown = load else entry.mayRestore = entry.data == null
            entry.show(entry.data.takeUnless { dropsData }, error)
        }
        if (isAnswer && dropsData) disk.remove(entry.page) { entry.shown === load }
        if (!isAnswer) lock.withLock { if (entry.shown === load) showCutOff(entry, error) }
    }

    private fun <D> showCutOff(entry: Entry<D>, error: Throwable) {
        entry.version = entry.version?.copy(isStale = true)
        entry.show(entry.data, error)
    }

    fun leadsToSignIn(result: RouterResult): Boolean = isSamePage((result as? Redirect)?.location ?: result.pageUrl, signInUrl)

    private suspend fun <D> endSession(entry: Entry<D>, load: Load, result: RouterResult) {
        var hasEnded = false
        answering(entry, load) {
            // While the user signs in, the store holds only what the sign-in screen needs.
            hasEnded = !needsSignIn.value
            entry.loads.remove(load)
            if (hasEnded) forgetEverything()
            entry.wasSentToSignIn = true
            entry.version = null
            entry.show(data = null, result.redirectedException())
            needsSignIn.value = true
        }
        if (hasEnded) withContext(NonCancellable) { runCatching { disk.clear() } }
    }

    // 7. Storage holds an answer's own bytes. A copy that is damaged, or that no longer fits its class, counts as none.

    private suspend fun keep(entry: Entry<*>, load: Load, result: RouterResult, bytes: ByteArray?) {
        val etag = result.headers["ETag"]
        lock.withLock {
            if (entry.shown !== load) return
            entry.size = bytes?.size ?: 0
            entry.version = entry.version?.copy(etag = etag)
        }
        val isCurrent = { entry.shown === load }
        if (bytes == null || !result.mayBeStored) return disk.remove(entry.page, isCurrent)
        disk.write(entry.page, StoredAnswer(load.startedAt, result.pageUrl.orEmpty(), etag, bytes), isCurrent)
    }

    private suspend fun <D> restore(entry: Entry<D>): Unit = entry.restoring.withLock {
        val (startSession, actionsBefore) = lock.withLock {
            if (!entry.mayRestore || settings.storage == null) return
            session to actionCount
        }
        val copy = disk.read(entry.page)
        lock.withLock {
            if (copy != null && entry.mayRestore && session == startSession) {
                val stored = copy.stored
                entry.size = stored.bytes.size
                entry.version = Version(actionsBefore, stored.loadedAt, stored.etag, isStale = copy.isStale || entry.error != null)
                // Any answer of this process is newer than one from disk.
                layouts.update(copy.result, entry.page.route?.id, rank = Long.MIN_VALUE / 2 + stored.loadedAt.toEpochMilliseconds())
                entry.show(copy.data, entry.error)
            }
            entry.mayRestore = false
        }
    }

    // 8. The limits are kept by Entries and FileStorage.

    // 9. After a clear nothing of the old user is left, no earlier answer can arrive, and each watcher has had an empty state.

    suspend fun clear(isSessionOver: Boolean = false): Unit = withContext(NonCancellable) {
        val newSession = lock.withLock {
            forgetEverything()
            if (isSessionOver) needsSignIn.value = true
            session
        }
        disk.clear()
        watchers.awaitDeliveryOf(newSession)
    }

    private fun forgetEverything() {
        watchers.session++
        disk.closeUntilCleared()
        submissions.value = emptyList()
        layouts.clear(session)
        for (entry in entries.inUse) {
            for (load in entry.loads.toList()) cancel(entry, load)
            entry.forget(session)
            entries.releaseIfIdle(entry)
        }
        entries.forgetIdle()
    }
}
