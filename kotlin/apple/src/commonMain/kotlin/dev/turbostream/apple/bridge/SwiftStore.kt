package dev.turbostream.apple.bridge

import dev.turbostream.TurboStream
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.StreamNodeSerializer
import dev.turbostream.internal.reader.nodeOf
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.DataCheck
import dev.turbostream.store.FileStorage
import dev.turbostream.store.Outcome
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.job
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlin.time.Duration.Companion.seconds

/** A page's or a layout's state. Unless it [keepsData] of the state before, [ref] is that of its data, or null for none. */
@Serializable
internal class State(val keepsData: Boolean, val ref: Int?, val error: Failure?, val isLoading: Boolean, val loadedAt: Long?)

/** An [Outcome]. Data has a [ref], and also a [status] if it is rejected. With nothing set, a sign-in is needed. */
@Serializable
internal class SubmitOutcome(
    val ref: Int? = null,
    val status: Int? = null,
    val location: String? = null,
    val error: Failure? = null,
    val mayHaveRun: Boolean? = null,
)

/** Asks Swift whether the data at [ref] fits the type that it knows as [dataType]. */
@Serializable
internal class CheckRequest(val dataType: Long, val ref: Int)

internal class PendingCheck(val dataType: Long, val data: StreamNode) {
    /** Null if the data fits. */
    val failure: CompletableDeferred<Failure?> = CompletableDeferred()
}

/** Kotlin's store, for pages that Swift decodes. The HTTP requests of its loads go to the queue of [own]. */
internal class SwiftStore(site: RouterClient, private val own: BridgeHandle, settings: StoreSettings) {
    private val checks = Channel<PendingCheck>(Channel.UNLIMITED)

    private val store: RouterStore = RouterStore(site, own.scope) {
        storage = settings.folder?.let { if (settings.maxDiskBytes == null) FileStorage(it) else FileStorage(it, settings.maxDiskBytes) }
        maxMemoryBytes = settings.maxMemoryBytes ?: maxMemoryBytes
        loadOption = own.queue
        freshFor = settings.freshSeconds.seconds
        retry = settings.retry
        signInPage = settings.signInPage?.toDestination()
    }

    /** A data class, as it is an option of a page, and equal pages share their loads. */
    private data class SwiftCheck(val checks: Channel<PendingCheck>, val route: String, val dataType: Long) : DataCheck {
        override suspend fun check(result: RouterResult) {
            val answer = OpenAnswer(result)
            val check = PendingCheck(dataType, answer.data(route))
            checks.send(check)
            val failure = check.failure.await() ?: return
            answer.throwReturnedError(route)
            throw SwiftException(failure)
        }
    }

    init {
        own.scope.coroutineContext.job.invokeOnCompletion { checks.close() }
    }

    fun watchPage(scope: CoroutineScope, request: PageRequest, dataType: Long): Watch {
        val check = request.typed?.takeIf { it.hasData }?.let { SwiftCheck(checks, it.route, dataType) }
        val page: Destination<*, *> = request.toRoutePage(*listOfNotNull(check).toTypedArray())
        val states = StateWriter()
        return Watch.of(scope, store.watch(page)) { states.write(this, it) }
    }

    fun watchLayout(scope: CoroutineScope, route: String): Watch {
        val states = StateWriter()
        return Watch.of(scope, store.watch(Route<StreamNode, Unit>(route, StreamNodeSerializer))) { states.write(this, PageState(it)) }
    }

    fun watchSignIn(scope: CoroutineScope): Watch = Watch.of(scope, store.needsSignIn) { Json.encodeToString(it) }

    fun watchUpgrade(scope: CoroutineScope): Watch = Watch.of(scope, store.needsUpgrade) { Json.encodeToString(it) }

    fun dismissSignIn(): Unit = store.dismissSignIn()

    suspend fun signOut(asker: BridgeHandle, page: PageRequest): Boolean = store.signOut(page.toRoutePage(asker.queue))

    fun revalidate(): Unit = store.revalidate()

    suspend fun clear(): Unit = store.clear()

    suspend fun nextCheck(asker: BridgeHandle): CheckRequest {
        val check = checks.receive()
        asker.content = check
        return CheckRequest(check.dataType, asker.share(check.data))
    }

    /** The action's HTTP requests go to the queue of [asker], as Swift has the body there. */
    suspend fun submit(asker: BridgeHandle, page: PageRequest): SubmitOutcome =
        when (val outcome = store.submit(page.toRoutePage(asker.queue))) {
            is Outcome.Success -> SubmitOutcome(asker.share(outcome.data))
            is Outcome.Rejected -> SubmitOutcome(asker.share(outcome.data), outcome.status)
            is Outcome.Redirected -> SubmitOutcome(location = outcome.location)
            Outcome.NeedsSignIn -> SubmitOutcome()
            is Outcome.Failed -> SubmitOutcome(error = failureOf(outcome.error), mayHaveRun = outcome.mayHaveRun)
        }
}

/** Writes the states of one watch, so that Swift decodes each answer once. */
private class StateWriter {
    private var lastData: Any? = null

    fun write(asker: BridgeHandle, state: PageState<*>): String = with(state) {
        val keepsData = data == lastData
        lastData = data
        // The data of a route without a loader is Unit.
        val ref = if (keepsData || data == null) null else asker.share(data as? StreamNode ?: TurboStream.Default.nodeOf(null))
        Json.encodeToString(State(keepsData, ref, error?.let(::failureOf), isLoading, loadedAt?.toEpochMilliseconds()))
    }
}
