package dev.turbostream.store.internal

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.internal.lastRedirect
import dev.turbostream.reactrouter.internal.url.isSamePage
import dev.turbostream.store.RouterStoreBuilder
import dev.turbostream.store.internal.disk.Description
import dev.turbostream.store.internal.disk.PageFolder
import dev.turbostream.store.internal.disk.StoredAnswer
import dev.turbostream.store.internal.rules.Answer
import dev.turbostream.store.internal.rules.Copy
import dev.turbostream.store.internal.rules.Effect
import dev.turbostream.store.internal.rules.Event
import dev.turbostream.store.internal.rules.VaryKey
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.launch
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlinx.coroutines.withContext
import kotlinx.io.IOException
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.time.Instant

/** Performs the effects on [folder], one at a time and off the caller's thread. A fault costs only the copy. */
internal class Disk(
    private val folder: PageFolder,
    private val client: StoreAccess,
    private val reader: AnswerReader,
    private val settings: RouterStoreBuilder,
    private val scope: CoroutineScope,
    private val send: (Event) -> Unit,
) {
    /** It is fair, so the effects keep their order. */
    private val lock = Mutex()

    /** Why the files of a session that has ended are still there. Until they are gone, none is used. */
    private var deleteFailure: Throwable? = null

    fun perform(effect: Effect.OnDisk) {
        // A cancelled scope must not leave a file behind that should be gone, or a watcher waiting.
        val context = if (effect is Effect.Write || effect is Effect.Renew) EmptyCoroutineContext else NonCancellable
        scope.launch(start = CoroutineStart.UNDISPATCHED) { withContext(context) { lock.withLock { client.decoding { run(effect) } } } }
    }

    /** Waits for the effects so far. Returns why the files could not be deleted, if that is so. */
    suspend fun awaitIdle(): Throwable? = lock.withLock { deleteFailure }

    private suspend fun run(effect: Effect.OnDisk) {
        when (effect) {
            is Effect.Restore -> {
                val copy = using("read the copy of ${effect.key}") { restore(effect) }
                send(Event.Restored(effect.key, effect.session, copy, settings.clock.now()))
            }

            is Effect.RestoreLayout -> using("read a layout's copy") { restoreLayout(effect) }

            is Effect.Write -> using("store ${effect.key}") { write(effect) }

            is Effect.Renew -> using("store ${effect.key}") { renew(effect) }

            is Effect.Delete -> using("delete the copy of ${effect.key}") { folder.namesOf(effect.key).forEach(folder::delete) }

            Effect.MarkFilesStale -> using("mark its files as stale") { folder.markStale() }

            Effect.DeleteFiles -> deleteFailure = runCatching { folder.clear() }.exceptionOrNull()?.also { report("delete its files", it) }
        }
    }

    private suspend fun restore(effect: Effect.Restore): Copy? {
        val stored = folder.namesOf(effect.key).firstNotNullOfOrNull(folder::read) ?: return null
        val answer = answerOf(stored, effect.key.url)
        if (reader.isOtherVariant(answer, effect.page)) return null
        reader.dataOf(effect.page, answer).getOrThrow()
        val description = stored.description
        val loadedAt = Instant.fromEpochMilliseconds(description.loadedAtMillis)
        return Copy(answer, 0, 0, effect.epoch, loadedAt, stored.bytes.size, description.etag, isStale = !folder.isFresh(description))
    }

    private suspend fun restoreLayout(effect: Effect.RestoreLayout) {
        val answer = answerOf(folder.newestWith(effect.routeId)?.let(folder::read) ?: return, url = null)
        send(Event.LayoutRestored(effect.routeId, effect.session, answer))
    }

    private fun answerOf(stored: StoredAnswer, url: String?): Answer = with(stored.description) {
        val result = client.reread(stored.bytes, pageUrl.ifEmpty { url }, HeaderList(listOfNotNull(etag?.let { "ETag" to it })))
        reader.answerOf(result, VaryKey(varyNames, varyHash))
    }

    private fun write(effect: Effect.Write) {
        val names = folder.namesOf(effect.key)
        if (names.isEmpty() || (!effect.isWhole && names.any { folder.describe(it)?.isWhole == true })) return
        names.drop(1).forEach(folder::delete)
        val answer = effect.copy.answer
        val pageUrl = answer.result.pageUrl.takeUnless { isSamePage(it, effect.key.url) || answer.result.lastRedirect == null }
        val description = Description(
            name = names.first(),
            loadedAtMillis = effect.copy.loadedAt.toEpochMilliseconds(),
            pageUrl = pageUrl.orEmpty().substringBefore('?'),
            etag = effect.copy.etag,
            generation = generationIf(effect.isFresh),
            isWhole = effect.isWhole,
            routeIds = answer.routeIds,
            varyNames = answer.variant.headerNames,
            varyHash = answer.variant.hash,
        )
        folder.write(StoredAnswer(description, effect.bytes))
    }

    private fun renew(effect: Effect.Renew) {
        val stored = folder.namesOf(effect.key).firstNotNullOfOrNull(folder::read) ?: return
        if (stored.description.etag != effect.copy.etag) return
        write(Effect.Write(effect.key, effect.copy, stored.bytes, isWhole = true, effect.isFresh))
    }

    /** If the generation cannot be written, the page's own write fails next, and deletes its older copy. */
    private fun generationIf(isFresh: Boolean): String = if (isFresh) runCatching { folder.currentGeneration() }.getOrDefault("") else ""

    private suspend fun <T> using(what: String, use: suspend () -> T): T? =
        if (deleteFailure != null) null else attempt { use() }.onFailure { report(what, it) }.getOrNull()

    private fun report(what: String, cause: Throwable) {
        val reason = printable(cause.message ?: cause::class.simpleName.orEmpty(), 200)
        runCatching { settings.onStorageError(IOException("The store could not $what: $reason", cause)) }
    }
}
