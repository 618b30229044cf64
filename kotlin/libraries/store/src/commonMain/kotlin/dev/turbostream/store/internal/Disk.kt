package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.store.FileStorage
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlin.concurrent.Volatile
import kotlin.time.Instant

/** A page from disk. It [isStale] if an action has run since it was loaded. */
internal class Copy<D>(val stored: StoredAnswer, val result: RouterResult, val data: D, val isStale: Boolean)

/** Uses the [storage], if there is one, for one thing at a time and off the caller's thread. A fault costs only the copy. */
internal class Disk(private val client: StoreAccess, private val storage: FileStorage?) {
    private val lock = Mutex()

    /** Set from the end of a session until its files are gone, which may be never if they cannot be deleted. */
    @Volatile private var holdsOldSession = false

    suspend fun <D> read(page: Destination<D, *>): Copy<D>? = using { storage ->
        val stored = storage.read(client.identityOf(page)) ?: return@using null
        val headers = HeaderList(listOfNotNull(stored.etag?.let { "ETag" to it }))
        val result = client.reread(stored.bytes, stored.pageUrl, headers)
        Copy(stored, result, client.dataOf(page, result), isStale = stored.loadedAt <= storage.lastActionAt())
    }

    suspend fun write(page: Destination<*, *>, answer: StoredAnswer, isCurrent: () -> Boolean) {
        using { if (isCurrent()) it.write(client.identityOf(page), answer) }
    }

    suspend fun remove(page: Destination<*, *>, isCurrent: () -> Boolean) {
        using { if (isCurrent()) it.remove(client.identityOf(page)) }
    }

    suspend fun markStale(now: Instant) {
        using { it.noteAction(now) }
    }

    fun closeUntilCleared() {
        holdsOldSession = true
    }

    suspend fun clear() {
        if (storage == null) return
        lock.withLock {
            client.decoding { storage.clear() }
            holdsOldSession = false
        }
    }

    private suspend fun <T> using(use: suspend (FileStorage) -> T): T? {
        if (storage == null) return null
        return lock.withLock { if (holdsOldSession) null else attempt { client.decoding { use(storage) } }.getOrNull() }
    }
}
