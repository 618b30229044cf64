package dev.turbostream.store.internal

import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.retryAfter
import dev.turbostream.store.ActionExtras
import dev.turbostream.store.Outcome
import dev.turbostream.store.RouterStoreBuilder
import dev.turbostream.store.SignInRequest
import dev.turbostream.store.internal.rules.Effect
import dev.turbostream.store.internal.rules.Event
import dev.turbostream.store.internal.rules.PageRecord
import dev.turbostream.store.internal.rules.Phase
import dev.turbostream.store.internal.rules.Rules
import dev.turbostream.store.internal.rules.State
import dev.turbostream.store.internal.rules.sourceOf
import dev.turbostream.store.internal.rules.transition
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job
import kotlinx.coroutines.channels.BufferOverflow
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.MutableSharedFlow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.joinAll
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.coroutines.resume
import kotlin.coroutines.suspendCoroutine
import kotlin.time.Duration.Companion.seconds

/** A request whose thread is blocked in an interceptor may not end at once. */
private val CANCEL_TIMEOUT = 1.seconds

private const val MAX_UNREAD_UPDATES = 64

/** What a page's watchers see. */
internal class PageView(val record: PageRecord, val session: Int)

/** Holds the state, gives each event to [transition], and performs the effects. */
internal class Runner(
    private val client: StoreAccess,
    private val reader: AnswerReader,
    private val scope: CoroutineScope,
    private val settings: RouterStoreBuilder,
) {
    private val rules = with(settings) { Rules(freshFor, maxMemoryBytes, signInPage?.let(client::urlOf), storage != null, retry) }
    private val network = Network(client, reader, settings, { state.value.pages[it]?.readers.orEmpty() }, ::send)
    private val disk = settings.storage?.let { Disk(it.folder, client, reader, settings, scope, ::send) }

    // Only the queue's tasks use these.
    private val queue = SerialQueue()
    private val views = HashMap<PageKey, MutableStateFlow<PageView>>()
    private val jobs = HashMap<Long, Job>()
    private val outcomes = HashMap<Long, CompletableDeferred<Outcome<*>>>()

    /** Negative, as loads have the positive ones. */
    private var lastActionId = 0L

    val state: MutableStateFlow<State> = MutableStateFlow(State())
    val submissions: MutableStateFlow<List<PageSubmission<*>>> = MutableStateFlow(emptyList())
    val signInRequest: MutableStateFlow<SignInRequest?> = MutableStateFlow(null)
    val needsSignIn: MutableStateFlow<Boolean> = MutableStateFlow(false)
    val needsUpgrade: MutableStateFlow<Boolean> = MutableStateFlow(false)
    val announcements: MutableSharedFlow<Effect.Announce> = MutableSharedFlow(0, MAX_UNREAD_UPDATES, BufferOverflow.DROP_OLDEST)

    init {
        // Whose the files are must be known before the first answer comes.
        settings.user?.let { disk?.perform(Effect.RestoreLayout(it.route.id, session = 0)) }
    }

    fun send(event: Event): Unit = queue.post { handle(event) }

    /** The caller must send [Event.Closed], even if it is cancelled here. */
    suspend fun open(event: Event.Opened): StateFlow<PageView> = queue.call {
        handle(event)
        views.getValue(event.key)
    }

    /** The caller must send [Event.LayoutClosed], even if it is cancelled here. */
    suspend fun openLayout(route: Route<*, *>) {
        queue.call { handle(Event.LayoutOpened(route)) }
        if (state.value.sourceOf(route) != null) return
        disk?.awaitIdle()
        queue.call {}
    }

    suspend fun submit(submission: PageSubmission<*>, key: PageKey): Outcome<*> {
        val outcome = CompletableDeferred<Outcome<*>>()
        var id = 0L
        queue.post {
            id = --lastActionId
            outcomes[id] = outcome
            handle(Event.Submitted(id, submission, key))
        }
        try {
            return outcome.await()
        } finally {
            // This may change needsSignIn, and so cancel the caller's screen. The caller must get its outcome all the same.
            suspendCoroutine { caller ->
                queue.post {
                    handle(Event.CallerLeft(id))
                    caller.resume(Unit)
                }
            }
        }
    }

    /** Returns the new session. By then no earlier request can set a cookie, and the files are gone. */
    suspend fun clear(): Int {
        val (running, session) = queue.call {
            val running = jobs.values.toList()
            handle(Event.Cleared)
            running to state.value.session
        }
        if (running.any { !it.isCompleted }) withTimeoutOrNull(CANCEL_TIMEOUT) { running.joinAll() }
        throw disk?.awaitIdle() ?: return session
    }

    private fun handle(event: Event) {
        val (next, effects) = transition(rules, state.value, event)
        state.value = next
        for (effect in effects) if (effect !is Effect.Deliver) perform(effect)
        if (event is Event.Closed && (next.pages[event.key]?.watchers ?: 0) == 0) views.remove(event.key)
        needsUpgrade.value = next.needsUpgrade
        // After the pages, so that a screen has the new data before it loses its draft.
        submissions.value = next.actions.filter { it.phase != Phase.Finished }.map { it.submission }
        for (effect in effects) if (effect is Effect.Deliver) perform(effect)
        signInRequest.value = next.signInRequest
        needsSignIn.value = next.signInRequest != null
    }

    private fun perform(effect: Effect) {
        when (effect) {
            is Effect.StartLoad -> start(effect.id, { Event.LoadFailed(effect.key, effect.id, it) }) { network.load(effect) }

            is Effect.AwaitRetry -> start(effect.id, failed = null) {
                delay(maxOf(effect.backoff, effect.error.retryAfter(settings.clock.now()) ?: effect.backoff))
                send(Event.RetryDue(effect.key, effect.id))
            }

            is Effect.Prepare -> start(effect.id, failedAction(effect.id, mayHaveRun = false)) {
                val extras = ActionExtras(this)
                settings.prepareAction(extras)
                send(Event.Prepared(effect.id, extras.fields, extras.headers))
            }

            is Effect.Send -> start(effect.id, failedAction(effect.id, mayHaveRun = true)) {
                disk?.awaitIdle()
                send(network.submit(effect))
            }

            is Effect.Cancel -> jobs[effect.id]?.cancel()

            is Effect.Deliver -> outcomes.remove(effect.id)?.complete(effect.outcome)

            is Effect.Show -> show(effect.key)

            is Effect.Announce -> announcements.tryEmit(effect)

            is Effect.OnDisk -> disk?.perform(effect)
        }
    }

    private fun failedAction(id: Long, mayHaveRun: Boolean): (Throwable) -> Event = {
        Event.ActionEnded(id, Outcome.Failed(it, mayHaveRun))
    }

    /** Whatever ends [work] early becomes an event, which the rules ignore if they cancelled it themselves. */
    private fun start(id: Long, failed: ((Throwable) -> Event)?, work: suspend () -> Unit) {
        val job = scope.launch { attempt { work() }.onFailure { if (failed != null) send(failed(it)) } }
        jobs[id] = job
        job.invokeOnCompletion { cause ->
            queue.post {
                if (jobs[id] === job) jobs.remove(id)
                if (cause != null &&
                    failed != null
                ) {
                    handle(failed(IllegalStateException("The store's scope was cancelled, so it can send nothing.")))
                }
            }
        }
    }

    private fun show(key: PageKey) {
        val record = state.value.pages[key]?.takeIf { it.watchers > 0 } ?: return
        val view = PageView(record, state.value.session)
        views.getOrPut(key) { MutableStateFlow(view) }.value = view
    }

    suspend fun <D> layoutData(route: Route<D, *>): D? = try {
        openLayout(route)
        reader.dataOf(route, state.value.sourceOf(route))
    } finally {
        send(Event.LayoutClosed(route))
    }
}
