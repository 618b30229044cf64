package dev.turbostream.store

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.internal.url.queryOf
import dev.turbostream.store.internal.disk.CheckedFile
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlinx.serialization.Serializable
import okio.ByteString.Companion.encodeUtf8
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid

/**
 * Signs in through the system's browser, for OAuth, SSO and passkeys. The site needs `appSignIn` of `turbo-stream-kotlin-server`.
 *
 * @param route the path of that route, such as `/app-sign-in`.
 * @param callbackUrl a URL that opens the app, and is on the site's list.
 * @param path a file that is private to the app. It holds a sign-in that has begun, so that a new process can finish it.
 */
public class BrowserSignIn(private val store: RouterStore, route: String, private val callbackUrl: String, path: String) {
    private val client = StoreAccess(store.site)
    private val segments = route.split('/').filter { it.isNotEmpty() }
    private val file = CheckedFile(path, "turbo-stream sign-in 1")
    private val lock = Mutex()

    /** Begins a sign-in, in place of any earlier one, and returns the URL to open in the browser. */
    public suspend fun start(): String {
        val (state, verifier) = List(2) { randomText() }
        withFile { write("$state\n$verifier") }
        val page = RoutePage(ROUTE, segments) {
            query("redirect_uri", callbackUrl)
            query("state", state)
            query("code_challenge", challengeOf(verifier))
            query("code_challenge_method", "S256")
        }
        return client.urlOf(page)
    }

    /** Whether [url], with which the app was opened, is for [finish]. */
    public fun isCallback(url: String): Boolean = url.substringBefore('#').substringBefore('?') == callbackUrl.substringBefore('?')

    /** Trades the code in the callback [url] for a session, and loads the watched pages again. Throws [SignInException] otherwise. */
    public suspend fun finish(url: String) {
        if (!isCallback(url)) throw SignInException("The URL is not the sign-in's callback.")
        val query = queryOf(url).toMap()
        val verifier = takeVerifier(query["state"])
        val code = query["code"] ?: throw SignInException("The sign-in was declined in the browser.")
        val form = ActionBody.form(listOf("code" to code, "code_verifier" to verifier, "redirect_uri" to callbackUrl))
        val outcome = store.submit(RoutePage(ROUTE, segments), form)
        if (outcome.data?.signedIn == true) return
        val reason = outcome.data?.problem?.let { printable(it, 200) } ?: outcome.error?.message ?: "its route is not appSignIn."
        throw SignInException("The site made no session: $reason", outcome.error)
    }

    /** A callback with another state may come from anyone, so it does not end the sign-in. */
    private suspend fun takeVerifier(state: String?): String = withFile {
        val saved = runCatching { read() }.getOrNull()?.lines() ?: throw SignInException("No sign-in has been started, or it is over.")
        if (saved.first() != state) throw SignInException("The callback's state is not that of the sign-in that this app started.")
        delete()
        saved.last()
    }

    private suspend fun <T> withFile(use: CheckedFile.() -> T): T = lock.withLock { client.decoding { file.use() } }
}

/** A sign-in through the browser has made no session. Start a new one. */
public class SignInException internal constructor(message: String, cause: Throwable? = null) : Exception(message, cause)

@Serializable
private class Exchange(val signedIn: Boolean = false, val problem: String? = null)

private val ROUTE = Route<Unit, Exchange>("app-sign-in", action = Exchange.serializer())

/** Over 256 bits from the platform's secure source. */
@OptIn(ExperimentalUuidApi::class)
private fun randomText(): String = List(3) { Uuid.random().toHexString() }.joinToString("")

/** RFC 7636's method S256. */
internal fun challengeOf(verifier: String): String = verifier.encodeUtf8().sha256().base64Url().trimEnd('=')
