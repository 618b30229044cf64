package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.internal.reader.json
import dev.turbostream.reactrouter.internal.Site
import dev.turbostream.reactrouter.internal.client.Session
import dev.turbostream.reactrouter.internal.client.encodeBody
import dev.turbostream.reactrouter.internal.withRouterTags
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.coroutineScope
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

/**
 * Loads from and submits to one React Router or Remix site, from Remix 2 to React Router 8. It is safe to share between
 * coroutines, holds nothing that needs closing, and remembers how the site names its data, so keep one for each site.
 *
 * A page outside the site is an [IllegalArgumentException]. What the HTTP client's own plugins or interceptors throw before any
 * response is passed on. Every other failure to get an answer is a [RouterException].
 *
 * @param baseUrl the origin that serves the data, followed by the site's basename if it has one.
 */
public class RouterClient(transport: Transport, baseUrl: String, configure: RouterClientBuilder.() -> Unit = {}) {
    private val session = RouterClientBuilder(isFake = transport is FakeTransport).apply(configure).build(transport, Site(baseUrl))

    @PublishedApi
    internal val serializersModule: SerializersModule get() = session.format.serializersModule

    /**
     * Requests [page], and runs [block] as soon as the root has arrived, with the whole answer as its receiver. Promises settle
     * while it runs; when it ends, the connection is closed and those still pending are cancelled.
     *
     * Up to 20 redirects within the site are followed. One that leaves the site or the router gives the [Redirect].
     */
    public suspend fun <L, R> load(page: Destination<L, *>, block: suspend RouterResult.(L) -> R): R =
        coroutineScope { session.load(this, page).use { it.result.block(page.loaded(it.result)) } }

    /** Like [load], but returns when the whole response has arrived, so that classes may declare promises as plain fields. */
    public suspend fun <L> loadSettled(page: Destination<L, *>): L =
        coroutineScope { session.load(this, page).use { page.loaded(it.settled()) } }

    /**
     * Like [load], but returns with the root and reads on in [scope]. Cancelling that closes the connection and cancels the
     * pending promises. A later fault fails those promises, and never [scope].
     */
    public suspend fun <L> loadIn(scope: CoroutineScope, page: Destination<L, *>): L =
        session.load(scope, page).closingOnFailure { page.loaded(it.result) }

    /**
     * Calls the action of [page], once whatever the HTTP client's retry settings, and waits for its whole answer.
     * A redirect is returned, not followed; a host's 307 or 308 is thrown, as the action has not run.
     */
    public suspend fun <A> submit(page: Destination<*, A>, body: ActionBody = ActionBody.form()): A =
        coroutineScope { session.submit(this, page, body).use { page.submitted(it.settled() as ActionResult) } }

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
     * @throws IllegalArgumentException for a nested object, which a form cannot hold.
     */
    public fun <F> bodyOf(form: F, serializer: SerializationStrategy<F>): ActionBody = encodeBody(form, serializer, session.format.json)

    /** Like the other [bodyOf], with the serializer of [F]. */
    public inline fun <reified F> bodyOf(form: F): ActionBody = bodyOf(form, serializersModule.serializer<F>())

    /** Like [load], for a caller that cannot keep a block running: the connection stays open to the stream's end. */
    @InternalTurboStreamApi
    public suspend fun loadToEnd(page: Page, onRoot: (RouterResult) -> Unit) {
        coroutineScope { session.load(this, page).use { it.also { onRoot(it.result) }.settled() } }
    }
}

/** The settings of a [RouterClient]. */
public class RouterClientBuilder internal constructor(isFake: Boolean) {
    /** Supplies plugins, limits and the settings for typed decoding. */
    public var format: TurboStream = TurboStream.Default

    /** How the server names the data of its home page and of pages that end in a slash; null to find out. */
    public var style: DataUrlStyle? = null

    /** How long a server may be silent, before or within a response: 60 s by default, and no limit for a [FakeTransport]. */
    public var idleTimeout: Duration = if (isFake) Duration.INFINITE else 60.seconds

    /** Where responses are read: `Dispatchers.Default`, or for a [FakeTransport] the caller's own, so that a test controls time. */
    public var context: CoroutineContext = if (isFake) EmptyCoroutineContext else Dispatchers.Default

    internal fun build(transport: Transport, site: Site): Session {
        require(idleTimeout.isPositive()) { "idleTimeout must be positive, but is $idleTimeout." }
        return Session(transport, site, format.withRouterTags(), style, idleTimeout, context.minusKey(Job))
    }
}
