package dev.turbostream.reactrouter

import dev.turbostream.internal.reader.json
import dev.turbostream.reactrouter.internal.client.CallOptions
import dev.turbostream.reactrouter.internal.client.PageLoad
import dev.turbostream.reactrouter.internal.client.Session
import dev.turbostream.reactrouter.internal.forms.encodeBody
import dev.turbostream.reactrouter.internal.http.CookieKeeper
import dev.turbostream.reactrouter.internal.url.Site
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.withContext
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer

/**
 * Loads from and submits to one React Router or Remix site, from Remix 2 to React Router 8. It is safe to share between
 * coroutines, holds nothing that needs closing, and remembers how the site names its data, so keep one for each site.
 *
 * ```
 * val site = RouterClient(OkHttpClient(), "https://example.com")
 * ```
 *
 * A page outside the site is an [IllegalArgumentException]. What the HTTP client's own plugins or interceptors throw before any
 * response is passed on. Every other failure to get an answer is a [RouterException].
 *
 * @param baseUrl the origin that serves the data, followed by the site's basename if it has one.
 */
public class RouterClient(transport: Transport, baseUrl: String, configure: RouterClientBuilder.() -> Unit = {}) {
    private val builder = RouterClientBuilder(isFake = transport is FakeTransport).apply(configure)
    private val settings = builder.build()
    internal val cookies: CookieKeeper? = builder.cookies
    internal val session: Session = Session(cookies?.around(transport) ?: transport, siteOf(baseUrl, settings.basename), settings)

    @PublishedApi
    internal val serializersModule: SerializersModule get() = settings.format.serializersModule

    /**
     * Requests [page], and runs [block] as soon as the root has arrived, with the whole answer as its receiver. Promises settle
     * while it runs; when it ends, the connection is closed and those still pending are cancelled.
     *
     * Up to 20 redirects within the site are followed. One that leaves the site or the router gives the [Redirect].
     *
     * ```
     * site.load(ArticlePage(id = 1)) { article ->
     *     println(article.title)
     *     println(article.comments.await())
     * }
     * ```
     */
    public suspend fun <L, R> load(page: Destination<L, *>, block: suspend RouterResult.(L) -> R): R = coroutineScope {
        val load = PageLoad(this@RouterClient, page)
        load.start(this).use { answer -> answer.result.block(load.dataOf(answer.result)) }
    }

    /**
     * A load for a screen. Each collection requests [page], emits once when the root has arrived, and keeps the connection until
     * the last promise has settled or the collector is cancelled. A fault after the root fails the pending promises, not the flow.
     *
     * Collect it to its end: an operator that stops early, such as `first()`, cancels the pending promises.
     *
     * ```
     * val article = id.flatMapLatest { site.loadAsFlow(ArticlePage(it)) }
     * ```
     */
    public fun <L> loadAsFlow(page: Destination<L, *>): Flow<L> = loadAsFlow(page) { it }

    /**
     * Like the other [loadAsFlow], but emits what [read] makes of the answer, off the collector's thread.
     *
     * ```
     * site.loadAsFlow(Page("/articles/1")) { routes -> routes.data<Article>("routes/article") }
     * ```
     */
    public fun <L, R> loadAsFlow(page: Destination<L, *>, read: RouterResult.(L) -> R): Flow<R> = flow {
        coroutineScope {
            val load = PageLoad(this@RouterClient, page)
            load.start(this).use { answer ->
                emit(decoding { answer.result.read(load.dataOf(answer.result)) })
                answer.awaitEnd()
            }
        }
    }

    /**
     * Like [load], but returns when every promise has settled, so that classes may declare promises as plain fields.
     *
     * ```
     * val article = site.loadSettled(Page("/articles/1")).data<Article>("routes/article")
     * ```
     */
    public suspend fun <L> loadSettled(page: Destination<L, *>): L = coroutineScope {
        val load = PageLoad(this@RouterClient, page)
        load.start(this).use { answer ->
            answer.awaitSettled()
            load.dataOf(answer.result)
        }
    }

    /**
     * Like [load], but returns with the root and reads on in [scope]. Cancelling that closes the connection and cancels the
     * pending promises. A later fault fails those promises, and never [scope].
     */
    public suspend fun <L> loadIn(scope: CoroutineScope, page: Destination<L, *>): L {
        val load = PageLoad(this, page)
        return load.start(scope).closingOnFailure { answer -> load.dataOf(answer.result) }
    }

    /**
     * Calls the action of [page], once whatever the HTTP client's retry settings, and waits for its whole answer.
     * A redirect is returned, not followed; a host's 307 or 308 is thrown, as the action has not run.
     *
     * ```
     * val comment = site.submit(Page("/articles/1"), mapOf("text" to "Good news!")).data<Comment>()
     * ```
     */
    public suspend fun <A> submit(page: Destination<*, A>, body: ActionBody = ActionBody.form()): A =
        submitSettled(page, body, page.options)

    internal suspend fun <A> submitSettled(page: Destination<*, A>, body: ActionBody, options: CallOptions): A = coroutineScope {
        session.submit(this, page, body, options).use { answer ->
            answer.awaitSettled()
            page.submitted(answer.result as ActionResult)
        }
    }

    /**
     * Like the other [submit], with a generated form.
     *
     * ```
     * val answer = site.submit(StoryPage(id = 1).comment(text = "Good news!"))
     * ```
     */
    public suspend fun <A> submit(submission: PageSubmission<A>): Submitted<A> = submit(submission.page, submission.body)

    /** Like the other [submit], with the body that [bodyOf] makes of [form]. */
    public suspend inline fun <A, reified F> submit(page: Destination<*, A>, form: F): A = submit(page, bodyOf(form))

    /** Like [submit], but returns with the root and reads on in [scope], as [loadIn] does. */
    public suspend fun <A> submitIn(scope: CoroutineScope, page: Destination<*, A>, body: ActionBody = ActionBody.form()): A =
        page.submitted(session.submit(scope, page, body).result as ActionResult)

    /** Like the other [submitIn], with the body that [bodyOf] makes of [form]. */
    public suspend inline fun <A, reified F> submitIn(scope: CoroutineScope, page: Destination<*, A>, form: F): A =
        submitIn(scope, page, bodyOf(form))

    /**
     * A URL-encoded form of a `@Serializable` class, a map or a list of pairs: a list repeats its name, and a null is left out.
     * A `JsonElement` is sent as JSON instead.
     *
     * @throws IllegalArgumentException for a nested object, which a form cannot hold, and for a generated enum's unknown entry.
     */
    public fun <F> bodyOf(form: F, serializer: SerializationStrategy<F>): ActionBody = encodeBody(form, serializer, settings.format.json)

    /** Like the other [bodyOf], with the serializer of [F]. */
    public inline fun <reified F> bodyOf(form: F): ActionBody = bodyOf(form, serializersModule.serializer<F>())

    internal suspend fun <T> decoding(decode: suspend () -> T): T =
        if (currentCoroutineContext()[BlockingCaller] != null) decode() else withContext(settings.context) { decode() }
}

private fun siteOf(baseUrl: String, basename: String?): Site {
    val given = Site(baseUrl)
    return if (basename == null || given.basename.isNotEmpty()) given else Site("${given.origin}/${basename.trim('/')}")
}
