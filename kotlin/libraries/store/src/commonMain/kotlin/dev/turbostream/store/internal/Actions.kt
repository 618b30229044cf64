package dev.turbostream.store.internal

import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.store.ActionExtras
import dev.turbostream.store.Outcome
import dev.turbostream.store.RouterStoreBuilder
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.async
import kotlinx.coroutines.flow.update

/** Rule 6 of the manual: what a submit comes to, and whether it makes the pages stale. */
internal class Actions(
    private val client: StoreAccess,
    private val scope: CoroutineScope,
    private val settings: RouterStoreBuilder,
    private val pages: Pages,
) {
    /** In the store's scope, so that a screen which closes does not end it. */
    suspend fun <A> submit(submission: PageSubmission<A>): Outcome<A> = scope.async(start = CoroutineStart.UNDISPATCHED) {
        pages.submissions.update { it + submission }
        try {
            run(submission, pages.session)
        } finally {
            pages.submissions.update { it - submission }
        }
    }.await()

    private suspend fun <A> run(submission: PageSubmission<A>, session: Int): Outcome<A> {
        val extras = ActionExtras(pages.layouts)
        attempt { settings.prepareAction(extras) }.onFailure { return Outcome.Failed(it, mayHaveRun = false) }
        pages.markCopiesStale()
        val submitted = attempt { client.submit(submission, extras.fields, extras.headers) }.getOrElse { error ->
            // An argument that is not valid is refused before anything is sent. What else an interceptor throws says nothing.
            val mayHaveRun = (error as? RouterException)?.actionMayHaveRun ?: (error !is IllegalArgumentException)
            if (mayHaveRun) pages.reloadAfterAction(session)
            return Outcome.Failed(error, mayHaveRun)
        }
        val redirect = submitted.redirect
        if (redirect != null && pages.leadsToSignIn(redirect)) {
            if (session == pages.session) runCatching { pages.clear(isSessionOver = true) }
            return Outcome.NeedsSignIn
        }
        val status = submitted.result.httpStatus ?: 200
        if (status < 400) {
            if (session == pages.session) pages.needsSignIn.value = false
            pages.reloadAfterAction(session)
        }
        return if (redirect != null) Outcome.Redirected(redirect.location) else outcomeOf(submitted, status)
    }

    private suspend fun <A> outcomeOf(submitted: Submitted<A>, status: Int): Outcome<A> {
        val data = attempt { client.decoding { submitted.data } }.getOrElse { return Outcome.Failed(it, mayHaveRun = true) }
        return if (status < 400) Outcome.Success(data) else Outcome.Rejected(data, status)
    }
}
