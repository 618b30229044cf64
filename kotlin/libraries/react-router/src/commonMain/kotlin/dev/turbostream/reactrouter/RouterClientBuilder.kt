package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.internal.client.ClientSettings
import dev.turbostream.reactrouter.internal.client.validHeader
import dev.turbostream.reactrouter.internal.http.CookieKeeper
import dev.turbostream.reactrouter.internal.result.withRouterTags
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

/** The settings of a [RouterClient]. With both [style] and [hasDataUrls], a load or a submit is one request, redirects aside. */
public class RouterClientBuilder internal constructor(isFake: Boolean) {
    /** Supplies plugins, limits and the settings for typed decoding. */
    public var format: TurboStream = TurboStream.Default

    /** How the server names the data of its home page and of pages that end in a slash; null to find out. */
    public var style: DataUrlStyle? = null

    /**
     * Whether the site answers `.data` URLs, or has its data only in its HTML pages; null to find out. Once this is stated, the
     * client looks nowhere else, and takes a page as it comes without asking whether the host serves it for every path.
     */
    public var hasDataUrls: Boolean? = null

    /** The path under which the site lives, for a base URL that has none. */
    public var basename: String? = null

    /** Whether a load follows redirects within the site. If not, its result is the [Redirect]. */
    public var followRedirects: Boolean = true

    /** How long a server may be silent, before or within a response: 60 s by default, and no limit for a [FakeTransport]. */
    public var idleTimeout: Duration = if (isFake) Duration.INFINITE else 60.seconds

    /**
     * Where requests start and typed pages are decoded: `Dispatchers.Default`, or for a [FakeTransport] the caller's own, so that
     * a test controls time. For a transport that wraps a fake, set it to `EmptyCoroutineContext`. While this is the default,
     * an answer that came whole over OkHttp is decoded on the thread that read it.
     */
    public var context: CoroutineContext = if (isFake) EmptyCoroutineContext else Dispatchers.Default

    /** The name of the app's contract, by which a site can retire it. `useContractSettings` sets it. It is not sent from a browser. */
    public var contract: String? = null

    @InternalTurboStreamApi
    public var cookies: CookieKeeper? = null

    private val headers = ArrayList<Pair<String, suspend () -> String?>>()

    /** Adds a header to every request, none of which leaves the site's origin. A page's own header of that name takes its place. */
    public fun header(name: String, value: String) {
        validHeader(name, value)
        header(name) { value }
    }

    /** Like the other [header], for one that changes, such as a token. [value] is asked once for each call, and null adds nothing. */
    public fun header(name: String, value: suspend () -> String?) {
        validHeader(name, "")
        headers.add(name to value)
    }

    internal fun build(): ClientSettings {
        require(idleTimeout.isPositive()) { "idleTimeout must be positive, but is $idleTimeout." }
        contract?.let { header(CONTRACT_HEADER, it) }
        val withTags = format.withRouterTags()
        return ClientSettings(withTags, style, hasDataUrls, basename, followRedirects, idleTimeout, context.minusKey(Job), headers.toList())
    }
}
