package dev.turbostream.okhttp

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.MultipartBuilder
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.RouterException
import okhttp3.OkHttpClient
import kotlin.time.Duration.Companion.milliseconds

/**
 * A [RouterClient] for Java. Its calls block, so do not make them on a UI thread.
 *
 * ```java
 * BlockingRouterClient site = new BlockingRouterClient(new OkHttpClient(), "https://example.com");
 * RouterResult result = site.load(BlockingRouterClient.page("/search", page -> page.query("q", "bridge")));
 * ```
 */
public class BlockingRouterClient(private val client: RouterClient) {
    /** Sets up a builder. Unlike a Kotlin function, it returns nothing. */
    public fun interface Setup<T> {
        public fun accept(builder: T)
    }

    /** A client over [okHttpClient]; see [OkHttpTransport]. */
    @JvmOverloads
    public constructor(okHttpClient: OkHttpClient, baseUrl: String, setup: Setup<RouterClientBuilder> = Setup {}) :
        this(RouterClient(okHttpClient, baseUrl, setup::accept))

    /** See [RouterClient.loadSettled]. */
    @Throws(RouterException::class)
    public fun <L> load(page: Destination<L, *>): L = client.loadBlocking(page)

    /** See [RouterClient.submit]. */
    @JvmOverloads
    @Throws(RouterException::class)
    public fun <A> submit(page: Destination<*, A>, body: ActionBody = ActionBody.form()): A = client.submitBlocking(page, body)

    /** Like the other [submit], with a URL-encoded form. */
    @Throws(RouterException::class)
    public fun <A> submit(page: Destination<*, A>, form: Map<String, String>): A = submit(page, ActionBody.form(form.toList()))

    /** What Kotlin writes with a lambda or a `Duration`. */
    public companion object {
        /** A [Page] with options. */
        @JvmStatic
        public fun page(path: String, setup: Setup<PageBuilder>): Page = Page(path, setup::accept)

        /** See [ActionBody.multipart]. */
        @JvmStatic
        public fun multipart(setup: Setup<MultipartBuilder>): ActionBody = ActionBody.multipart(setup::accept)

        /** Sets [RouterClientBuilder.idleTimeout]. */
        @JvmStatic
        public fun setIdleTimeoutMillis(settings: RouterClientBuilder, millis: Long) {
            settings.idleTimeout = millis.milliseconds
        }
    }
}
