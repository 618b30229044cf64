package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.store.Outcome
import dev.turbostream.store.SignInRequest
import kotlinx.collections.immutable.PersistentMap
import kotlinx.collections.immutable.persistentMapOf
import kotlin.time.Duration
import kotlin.time.Instant

/** All that a store knows. Only [transition] makes the next one. */
internal data class State(
    val pages: PersistentMap<PageKey, PageRecord> = persistentMapOf(),
    /** The sizes of the pages that are neither watched nor loading, least recently used first. */
    val idle: PersistentMap<PageKey, Long> = persistentMapOf(),
    val idleBytes: Long = 0,
    val layoutWatchers: Map<Route<*, *>, Int> = emptyMap(),
    /** By route id, the answers that are held for a layout's sake: the root's newest, and a watched layout's when no page has it. */
    val layouts: Map<String, Answer> = emptyMap(),
    val actions: List<Action> = emptyList(),
    /** Null until an answer has shown who is signed in, or that nobody is. */
    val user: User? = null,
    val signIn: SignIn? = null,
    /** What the app is told of [signIn]. It waits for the outcomes that led to the change. */
    val signInRequest: SignInRequest? = null,
    val needsUpgrade: Boolean = false,
    /** Rises whenever all pages become stale. */
    val epoch: Long = 0,
    /** Rises whenever everything is forgotten. */
    val session: Int = 0,
    /** The [session] that the last `clear()` began. */
    val clearedSession: Int = 0,
    /** Numbers loads, answers and openings in the order in which they happen. */
    val counter: Long = 0,
)

/** What the store has of one URL. */
internal data class PageRecord(
    /** What a load asks for. */
    val page: Destination<*, *>,
    /** The watchers' pages, whose classes decide whether an answer is usable. */
    val readers: Set<Destination<*, *>> = emptySet(),
    val watchers: Int = 0,
    val openedAt: Long = 0,
    /** The newest answer that had the page's data. */
    val copy: Copy? = null,
    val error: Throwable? = null,
    /** The answer that [error] came in. Its layouts may have loaded all the same. */
    val failedAnswer: Copy? = null,
    val isRestoring: Boolean = false,
    /** The load that is waiting for its answer. */
    val load: Load? = null,
    /** Whether another load is to follow, as soon as [load] and the targets of redirects have answered. */
    val isDue: Boolean = false,
    /** Whether an action has cancelled its last load. */
    val wasInterrupted: Boolean = false,
    /** The epoch in which the last load to answer or fail had started. */
    val loadedInEpoch: Long = -1,
    /** The loads whose promises are still arriving, oldest first. */
    val streams: List<Long> = emptyList(),
    val departure: Departure? = null,
    val retry: Retry? = null,
) {
    val isLoading: Boolean get() = load != null || isDue

    val isIdle: Boolean get() = watchers == 0 && !isLoading && !isRestoring && streams.isEmpty()
}

/** The wait after a load that has failed. */
internal class Retry(val id: Long, val backoff: Duration)

/** The page's own action has redirected elsewhere, so its screen is probably closing. */
internal enum class Departure {
    /** It has not been loaded since. */
    Leaving,

    /** It no longer exists. Only the watchers that it already has still see its data. */
    Gone,
}

/** An [answer] as a page holds it. */
internal data class Copy(
    val answer: Answer,
    /** Its place in the order of arrival. Zero for one from disk, as any answer of this process is newer. */
    val number: Long,
    /** Zero for one from disk. */
    val loadId: Long,
    /** It is stale once the state's is higher. */
    val epoch: Long,
    val loadedAt: Instant,
    val size: Int,
    /** Set once the answer is known to be whole. */
    val etag: String? = null,
    val isStale: Boolean = false,
    /** A redirect led here, so the screen that the app opens next takes it without a load, and with its flash message. */
    val awaitsScreen: Boolean = false,
)

internal data class Load(
    val id: Long,
    val epoch: Long,
    /** It takes the place of one that an action cancelled. It is not cancelled in turn, so the page cannot starve. */
    val isReplacement: Boolean,
    /** It only asks whether the user has signed in by now, so a refusal is no news. */
    val isSignInCheck: Boolean,
)

internal data class Action(
    val id: Long,
    val submission: PageSubmission<*>,
    val key: PageKey,
    val phase: Phase = Phase.Preparing,
    val outcome: Outcome<*>? = null,
    /** The pages that must answer, in [epoch] or later, before the phase ends. */
    val awaited: List<PageKey> = emptyList(),
    val epoch: Long = 0,
    val hasCaller: Boolean = true,
    /** Whether a change of `needsSignIn` is waiting for its caller to get the outcome. */
    val holdsSignIn: Boolean = false,
)

internal enum class Phase { Preparing, Sending, LoadingTarget, Reloading, Finished }

/** What the setting `user` gave. [id] is null if nobody is signed in. */
internal data class User(val id: Any?)

/** The site wants a sign-in. [refused] has the pages whose loaders said so, and is empty if only an action did. */
internal data class SignIn(val request: SignInRequest, val refused: Map<PageKey, Destination<*, *>>)

/** The settings that the rules read. */
internal class Rules(
    val freshFor: Duration,
    val maxMemoryBytes: Long,
    val signInUrl: String?,
    val hasDisk: Boolean,
    val retries: Boolean = false,
)
