package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.internal.OpenAnswer
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.internal.lastRedirect
import dev.turbostream.store.Outcome
import dev.turbostream.store.RouterStoreBuilder
import dev.turbostream.store.internal.rules.Answer
import dev.turbostream.store.internal.rules.Effect
import dev.turbostream.store.internal.rules.Ending
import dev.turbostream.store.internal.rules.Event
import dev.turbostream.store.internal.rules.Redirection
import dev.turbostream.store.internal.rules.Target
import kotlinx.coroutines.CancellationException

/** Performs loads and actions, and reports what becomes of them as events. */
internal class Network(
    private val client: StoreAccess,
    private val reader: AnswerReader,
    private val settings: RouterStoreBuilder,
    private val readersOf: (PageKey) -> Set<Destination<*, *>>,
    private val send: (Event) -> Unit,
) {
    /** Throws if no answer came. */
    suspend fun load(load: Effect.StartLoad) {
        val headers = client.headersOf(load.page)
        val etag = load.copy?.takeUnless { reader.isOtherVariant(it.answer, headers) }?.etag
        val conditional = headers.with("Cache-Control", "no-cache").with("If-None-Match", etag)
        client.load(load.page, conditional, keepsBytes = settings.storage != null, load.stopsAt) { open ->
            val isConfirmed = open.result.isNotModified && etag != null
            if (isConfirmed) send(Event.NotModified(load.key, load.id, settings.clock.now())) else read(load, open, headers)
        }
    }

    private suspend fun read(load: Effect.StartLoad, open: OpenAnswer, sent: HeaderList) {
        val answered = client.decoding { answered(load, open, sent) }
        val keys = listOfNotNull(load.key, answered.redirect?.target?.key).distinct()
        send(answered)
        val fault = runCatching { open.awaitSettled() }.exceptionOrNull()
        val ending = when {
            fault != null -> Ending.CutOff
            open.hasRejectedPromises -> Ending.PromiseRejected
            else -> Ending.Whole
        }
        val bytes = if (fault == null && settings.storage != null && open.result.mayBeStored) open.bytes() else null
        send(Event.StreamEnded(keys, load.id, open.size, ending, bytes, fault.takeUnless { it is CancellationException }))
    }

    private suspend fun answered(load: Effect.StartLoad, open: OpenAnswer, sent: HeaderList): Event.Answered {
        val result = open.result
        val answer = reader.answerOf(result, reader.variantOf(result, sent))
        val redirect = result.lastRedirect?.let {
            val page = if (result is Redirect) null else client.targetOf(load.page, result.pageUrl ?: it.location)
            val target = page?.let { Target(client.keyOf(page), page, errorOf(page, answer)) }
            Redirection(it.location, target)
        }
        return Event.Answered(load.key, load.id, answer, open.size, settings.clock.now(), errorOf(load.page, answer), redirect)
    }

    /** Null if the answer fits the class of one of the page's watchers. */
    private suspend fun errorOf(page: Destination<*, *>, answer: Answer): Throwable? {
        val decoded = readersOf(client.keyOf(page)).ifEmpty { setOf(page) }.map { reader.dataOf(it, answer) }
        return if (decoded.any { it.isSuccess }) null else decoded.last().exceptionOrNull()
    }

    suspend fun submit(action: Effect.Send): Event.ActionEnded {
        val submitted = attempt { client.submit(action.submission, action.fields, action.headers) }.getOrElse { error ->
            // An argument that is not valid is refused before anything is sent. What else an interceptor throws says nothing.
            val mayHaveRun = (error as? RouterException)?.actionMayHaveRun ?: (error !is IllegalArgumentException)
            return Event.ActionEnded(action.id, Outcome.Failed(error, mayHaveRun))
        }
        val location = submitted.redirect?.location ?: return Event.ActionEnded(action.id, outcomeOf(submitted))
        val target = client.targetOf(action.submission.page, location)?.let { Target(client.keyOf(it), it) }
        return Event.ActionEnded(action.id, Outcome.Redirected(location), Redirection(location, target))
    }

    private suspend fun outcomeOf(submitted: Submitted<*>): Outcome<*> {
        val data = attempt { client.decoding { submitted.data } }.getOrElse { return Outcome.Failed(it, mayHaveRun = true) }
        val status = submitted.result.httpStatus ?: 200
        return if (status < 400) Outcome.Success(data) else Outcome.Rejected(data, status)
    }
}
