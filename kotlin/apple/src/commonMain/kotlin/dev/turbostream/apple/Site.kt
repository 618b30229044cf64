@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.http.CookieJar
import io.ktor.client.HttpClient
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.cancel
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import dev.turbostream.reactrouter.internal.url.Site as Address

/**
 * One React Router or Remix site, with a cookie jar of its own. It is safe to use from any thread. [close] it when done.
 *
 * @param baseUrl the origin that serves the data, followed by the site's basename if it has one.
 * @param headers sent with every request, and never to another origin.
 */
@Deprecated(REPLACED)
public class Site
@Deprecated(REPLACED)
@Throws(SiteException::class)
constructor(baseUrl: String, headers: Map<String, String>) {
    private val headers = headers.toMap()

    init {
        forSwift { Address(baseUrl).pageOf(pageOf("/")) }
    }

    private val http = forSwift { HttpClient() }
    private val client = RouterClient(CookieJar().around(KtorTransport(http)), baseUrl)
    private val scope = CoroutineScope(SupervisorJob() + Dispatchers.Default)

    /** A site that needs no headers. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public constructor(baseUrl: String) : this(baseUrl, emptyMap())

    /** Starts to load [page], following redirects within the site. The answer comes with its root, while promises are pending. */
    @Deprecated(REPLACED)
    public fun load(page: String): Pending<Answer> = load(page, emptyList())

    /** Like the other [load], running only the loaders of [routes]. */
    @Deprecated(REPLACED)
    public fun load(page: String, routes: List<String>): Pending<Answer> = start { deliver ->
        client.loadAsFlow(pageOf(page) { routes.forEach { routes(it) } }).collect { deliver(it) }
    }

    /** Posts [form] to the action of [page], once. A redirect is not followed. */
    @Deprecated(REPLACED)
    public fun submit(page: String, form: Map<String, String>): Pending<Answer> = start { deliver ->
        deliver(client.submit(pageOf(page), ActionBody.form(form.toList())))
    }

    /** Sends [json] to the action of [page], once, with the [method] POST, PUT, PATCH or DELETE. */
    @Deprecated(REPLACED)
    public fun submit(page: String, json: String, method: String): Pending<Answer> = start { deliver ->
        deliver(client.submit(pageOf(page) { this.method = method }, ActionBody("application/json", json.encodeToByteArray())))
    }

    /** Cancels every request, and all later ones. */
    @Deprecated(REPLACED)
    public fun close() {
        scope.cancel()
        http.close()
    }

    private fun pageOf(path: String, configure: PageBuilder.() -> Unit = {}): Page = Page(path) {
        for ((name, value) in headers) header(name, value)
        configure()
    }

    private fun start(request: suspend (deliver: (RouterResult) -> Unit) -> Unit): Pending<Answer> {
        val answer = CompletableDeferred<Answer>()
        val job = scope.launch {
            try {
                request { result -> answer.complete(Answer(result, coroutineContext.job)) }
            } catch (failure: Throwable) {
                // Uncaught, it would end the app. After the root, the pending promises already carry it.
                answer.completeExceptionally(failure)
            }
        }
        job.invokeOnCompletion { answer.cancel() }
        return Pending(answer, job) { it }
    }
}
