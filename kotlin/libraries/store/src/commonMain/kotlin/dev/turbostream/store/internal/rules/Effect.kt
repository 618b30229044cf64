package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.store.Outcome
import kotlin.time.Duration

/** What the runner is to do. */
internal sealed interface Effect {
    /** A redirect to [stopsAt] is not followed. */
    class StartLoad(val id: Long, val key: PageKey, val page: Destination<*, *>, val copy: Copy?, val stopsAt: String?) : Effect

    /** Sends [Event.RetryDue] after [backoff], or later if [error] asks for that. */
    class AwaitRetry(val id: Long, val key: PageKey, val backoff: Duration, val error: Throwable) : Effect

    class Prepare(val id: Long) : Effect

    class Send(val id: Long, val submission: PageSubmission<*>, val fields: Map<String, String>, val headers: Map<String, String>) : Effect

    /** Ends a load or an action, after which it counts for nothing. */
    class Cancel(val id: Long) : Effect

    /** Gives an action's caller its outcome. */
    class Deliver(val id: Long, val outcome: Outcome<*>) : Effect

    /** Tells the page's watchers that it has changed. */
    class Show(val key: PageKey) : Effect

    /** Hands a new answer to the collectors of `updates`. */
    class Announce(val answer: Answer, val session: Int) : Effect

    /** The runner performs these one at a time, in order. */
    sealed interface OnDisk : Effect

    class Restore(val key: PageKey, val page: Destination<*, *>, val session: Int, val epoch: Long) : OnDisk

    class RestoreLayout(val routeId: String, val session: Int) : OnDisk

    class Write(val key: PageKey, val copy: Copy, val bytes: ByteArray, val isWhole: Boolean, val isFresh: Boolean) : OnDisk

    /** The server has confirmed the stored copy. */
    class Renew(val key: PageKey, val copy: Copy, val isFresh: Boolean) : OnDisk

    class Delete(val key: PageKey) : OnDisk

    data object MarkFilesStale : OnDisk

    data object DeleteFiles : OnDisk
}
