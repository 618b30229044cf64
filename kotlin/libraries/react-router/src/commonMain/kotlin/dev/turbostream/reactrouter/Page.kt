package dev.turbostream.reactrouter

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.internal.client.CallOptions
import dev.turbostream.reactrouter.internal.client.validHeader
import dev.turbostream.reactrouter.internal.forms.REQUEST_JSON
import dev.turbostream.reactrouter.internal.forms.queryValues
import dev.turbostream.reactrouter.internal.forms.toParameters
import dev.turbostream.reactrouter.internal.url.normalUrlOf
import dev.turbostream.reactrouter.internal.url.routesOf
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.serializer
import kotlin.jvm.JvmOverloads

/**
 * A page and the options of one call to it: a [Page], or a generated [RoutePage]. It is immutable, and can be used many times.
 * Two are equal if they ask for the same thing: the same [url] and [route], with the same options.
 *
 * @param L what a load gives.
 * @param A what a submit gives.
 */
public abstract class Destination<out L, out A> internal constructor(internal val path: String, internal val options: CallOptions) {
    /** The route whose data a load gives; null for a plain [Page]. */
    public abstract val route: Route<*, *>?

    /** The escaped path and query, as in `/search?q=fish`. It has an origin or a basename only if a [Page] was given one. */
    public val url: String by lazy { normalUrlOf(this) }

    private val request: List<Any?> by lazy {
        val otherOptions = options.copy(query = emptyList(), routes = routesOf(this))
        listOf(url, otherOptions, route?.id, route?.loader, route?.action, route?.isIndex)
    }

    internal abstract fun loaded(result: RouterResult): L

    internal abstract fun submitted(result: ActionResult): A

    override fun equals(other: Any?): Boolean = other is Destination<*, *> && request == other.request

    override fun hashCode(): Int = url.hashCode()

    override fun toString(): String = "Page(${printable(path, 200)})"
}

/**
 * Any page of a site.
 *
 * ```
 * Page("/search") { query("q", "fish & chips") }
 * ```
 *
 * @param path a path or a URL as a browser shows it, escaped or not, with or without the basename. A `.data` URL stands for its
 * page, and its `_routes` for [PageBuilder.routes]. An index route's action needs `?index`.
 */
public class Page @JvmOverloads constructor(path: String, configure: PageBuilder.() -> Unit = {}) :
    Destination<RouterResult, ActionResult>(path, PageBuilder().apply(configure).build()) {
    override val route: Route<*, *>? get() = null

    override fun loaded(result: RouterResult): RouterResult = result

    override fun submitted(result: ActionResult): ActionResult = result
}

/** The options of one call. */
public class PageBuilder internal constructor() {
    private val query = ArrayList<Pair<String, String>>()
    private val headers = ArrayList<Pair<String, String>>()
    private val routes = ArrayList<String>()
    private val options = ArrayList<Any>()

    /** Whether a load reads the HTML page at once, rather than when the site turns out to have no `.data` URLs. */
    public var fromHtml: Boolean = false

    /** The method of a submit: `POST` by default, or `PUT`, `PATCH` or `DELETE`. */
    public var method: String = "POST"

    /**
     * Adds a query parameter, spelt as in a form: a number as JavaScript writes it, an enum by its serial name, a collection as
     * the name once for each item, and most else by its `toString`. A null adds nothing, and a name may be repeated.
     */
    public fun query(name: String, value: Any?) {
        for (text in queryValues(value)) query.add(name to text)
    }

    /** Like the other [query]. An entry with a body has a class of its own, so only its declared type tells its serial name. */
    public inline fun <reified E : Enum<E>> query(name: String, value: E) {
        queryEntry(name, value, serializer<E>())
    }

    @PublishedApi
    internal fun <E> queryEntry(name: String, value: E, serializer: SerializationStrategy<E>) {
        query(name, REQUEST_JSON.encodeToJsonElement(serializer, value))
    }

    /** Adds the parameters of a generated query. A null adds nothing. */
    public fun query(fields: FormFields?) {
        if (fields != null) query.addAll(FormWriter.fieldsOf(fields).toParameters())
    }

    /**
     * Adds a header to each request of this call, none of which leaves the site's origin. A `Cookie` joins the stored ones until
     * a redirect sets it anew. `Accept-Encoding` and the others that describe a connection are left to the HTTP client.
     */
    public fun header(name: String, value: String) {
        headers.add(validHeader(name, value))
    }

    /** Runs only the loaders of these routes, until a redirect. */
    public fun routes(vararg ids: String) {
        routes.addAll(ids)
    }

    /** Hands [value] to the transport, in [TransportRequest.options]. */
    public fun option(value: Any) {
        options.add(value)
    }

    internal fun replaceQuery(parameters: List<Pair<String, String>>) {
        query.clear()
        query.addAll(parameters)
    }

    internal fun build(): CallOptions {
        require(method.uppercase() in listOf("POST", "PUT", "PATCH", "DELETE")) {
            "An action takes POST, PUT, PATCH or DELETE, not ${printable(method)}."
        }
        return CallOptions(query.toList(), HeaderList(headers.toList()), routes.toList(), options.toList(), fromHtml, method.uppercase())
    }
}
