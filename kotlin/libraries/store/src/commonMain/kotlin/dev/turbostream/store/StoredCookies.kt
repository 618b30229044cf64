package dev.turbostream.store

import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.reactrouter.internal.http.CookieJar
import dev.turbostream.reactrouter.internal.http.CookieKeeper
import dev.turbostream.store.internal.disk.CheckedFile
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlinx.coroutines.withContext

/**
 * Cookies that outlive the process, in the file [path]. Give them to a client with [useCookies]. Keep one for each file, in a
 * place that is private to the app, as the file is not encrypted. A damaged file counts as no cookies.
 *
 * @param keepsSessionCookies whether a cookie without an expiry is stored too. If not, it ends with the process, as in a browser.
 * @param onError hears why the file could not be read or written. The cookies then last as long as the process.
 */
public class StoredCookies(path: String, private val keepsSessionCookies: Boolean = true, private val onError: (Exception) -> Unit = {}) {
    private val file = CheckedFile(path, "turbo-stream cookies 1")
    private val writing = Mutex()
    private val jar by lazy { reporting { CookieJar(file.read().orEmpty()) } ?: CookieJar() }

    /** The `Cookie` header for a request that the app sends itself, as for an image. Null if there is none. */
    public fun headerFor(url: String): String? = jar.headerFor(url).ifEmpty { null }

    /** Forgets every cookie, and those that requests in flight would set. It throws only if the file cannot be deleted. */
    public suspend fun clear() {
        jar.clear()
        exclusively { file.delete() }
    }

    internal val keeper: CookieKeeper = object : CookieKeeper {
        override fun around(transport: Transport): Transport = Saving(transport)

        override suspend fun clear() = this@StoredCookies.clear()
    }

    private inner class Saving(private val transport: Transport) : Transport {
        override val blockingDispatcher: CoroutineDispatcher? get() = transport.blockingDispatcher

        override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
            jar.around(transport).send(request) { response ->
                if (response.headers["Set-Cookie"] != null) save()
                read(response)
            }
        }
    }

    private suspend fun save() = exclusively {
        val isSaved = reporting { file.write(jar.save(keepsSessionCookies)) } != null
        // The old file may hold a session that has ended.
        if (!isSaved) reporting { file.delete() }
    }

    private suspend fun exclusively(change: () -> Unit) = withContext(NonCancellable) { writing.withLock(action = change) }

    private fun <T> reporting(action: () -> T): T? = try {
        action()
    } catch (failure: Exception) {
        onError(failure)
        null
    }
}

/** Has the client send and keep [cookies]. Give the HTTP client no cookie jar of its own. [RouterStore.signOut] empties them. */
public fun RouterClientBuilder.useCookies(cookies: StoredCookies) {
    this.cookies = cookies.keeper
}
