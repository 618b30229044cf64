package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.store.Outcome
import kotlin.time.Instant

/** What the app has asked for, or what has become of an [Effect]. */
internal sealed interface Event {
    /** [otherVariant] is the page's answer, if that was for other headers than the client sends now. */
    class Opened(val key: PageKey, val page: Destination<*, *>, val now: Instant, val otherVariant: Answer? = null) : Event

    class Closed(val key: PageKey, val cancelsLoad: Boolean = false) : Event

    class RetryDue(val key: PageKey, val id: Long) : Event

    class LayoutOpened(val route: Route<*, *>) : Event

    class LayoutClosed(val route: Route<*, *>) : Event

    class Restored(val key: PageKey, val session: Int, val copy: Copy?, val now: Instant) : Event

    class LayoutRestored(val routeId: String, val session: Int, val answer: Answer) : Event

    /** [error] is why [answer] is not the page's data. [redirect] is the last one that the load met. */
    class Answered(
        val key: PageKey,
        val loadId: Long,
        val answer: Answer,
        val size: Int,
        val now: Instant,
        val error: Throwable? = null,
        val redirect: Redirection? = null,
    ) : Event

    class NotModified(val key: PageKey, val loadId: Long, val now: Instant) : Event

    /** No answer came. */
    class LoadFailed(val key: PageKey, val loadId: Long, val error: Throwable) : Event

    /** The answer's connection has closed. [keys] are the page's and its redirect's. [bytes] are null unless they may be stored. */
    class StreamEnded(
        val keys: List<PageKey>,
        val loadId: Long,
        val size: Int,
        val ending: Ending,
        val bytes: ByteArray? = null,
        val fault: Throwable? = null,
    ) : Event

    class Submitted(val id: Long, val submission: PageSubmission<*>, val key: PageKey) : Event

    /** `beforeAction` has returned. */
    class Prepared(val id: Long, val fields: Map<String, String>, val headers: Map<String, String>) : Event

    class ActionEnded(val id: Long, val outcome: Outcome<*>, val redirect: Redirection? = null) : Event

    /** The caller of `submit` has its outcome, or was cancelled. */
    class CallerLeft(val id: Long) : Event

    class Cancelled(val submission: PageSubmission<*>) : Event

    data object Revalidated : Event

    data object Cleared : Event

    data object SignInDismissed : Event
}

internal enum class Ending { Whole, PromiseRejected, CutOff }

/** [target] is null if [location] is outside the site, or if a load did not go there. */
internal class Redirection(val location: String, val target: Target?)

/** [error] is why the answer of a load that ended here is not this page's data. */
internal class Target(val key: PageKey, val page: Destination<*, *>, val error: Throwable? = null)
