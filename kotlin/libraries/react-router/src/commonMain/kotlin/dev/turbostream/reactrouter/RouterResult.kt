package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.result.asException
import dev.turbostream.reactrouter.internal.result.asReturnedError
import dev.turbostream.reactrouter.internal.result.failedRoute
import dev.turbostream.reactrouter.internal.result.findData
import dev.turbostream.reactrouter.internal.result.findObject
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationException
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer

/**
 * What the router answered: [Routes] for a page, or an [ActionResult]. A page can also give a [Redirect], or a [RouteError]
 * from outside any loader.
 *
 * A result is safe to share between threads. It holds the whole response in memory; the classes read from it do not.
 */
public sealed class RouterResult(internal val origin: Origin) {
    /** The page that answered, after any redirects; null unless the HTTP client made this result. */
    public val pageUrl: String? get() = origin.pageUrl

    /** The status of the response; null unless the HTTP client made this result. */
    public val httpStatus: Int? get() = origin.status

    /** The headers of the response, such as `Set-Cookie` and `ETag`; empty unless the HTTP client made this result. */
    public val headers: HeaderList get() = origin.headers

    /** Whether the server answered a conditional request with 304, so that this has no data and the caller's copy is current. */
    public val isNotModified: Boolean get() = origin.status == 304

    @PublishedApi
    internal val serializersModule: SerializersModule get() = origin.format.serializersModule

    /**
     * Decodes the data of the route [routeId], or an action's data.
     *
     * For a page, leaving the id out is a guess: it takes the route that has every field that [T] requires and the most of its
     * others. After a deploy, that can be another route. If a route failed, that may have been the one, so its error is thrown.
     *
     * @throws RouterException if the answer is an error or a redirect, or no single route fits. Data that does not fit [T] and
     * came with an error status counts as that error.
     * @throws kotlinx.serialization.SerializationException if the data does not fit [T].
     */
    public fun <T> data(deserializer: DeserializationStrategy<T>, routeId: String? = null): T {
        val found = findData(routeId, deserializer.descriptor)
        try {
            return found.node.decode(deserializer, origin.describe(found.routeId))
        } catch (misfit: SerializationException) {
            // The body of a thrown response has that response's status.
            val isStatusExplained = (this is Routes && errors.isNotEmpty()) || found.isBodyOfError
            throw if (isStatusExplained) misfit else found.asReturnedError() ?: misfit
        }
    }

    /** Like the other [data], with the serializer of [T]. For a page, leaving [routeId] out is a guess. */
    public inline fun <reified T> data(routeId: String? = null): T = data(serializersModule.serializer<T>(), routeId)

    /**
     * Decodes the one object that has every field that the class [T] requires, at any depth of any route, or of the route
     * [routeId]. It looks inside the promises that have resolved.
     *
     * @throws RouterException as [data] does; if several objects fit, its message says where they are.
     */
    public fun <T> find(deserializer: DeserializationStrategy<T>, routeId: String? = null): T = findObject(deserializer, routeId)

    /** Like the other [find], with the serializer of [T]. */
    public inline fun <reified T> find(routeId: String? = null): T = find(serializersModule.serializer<T>(), routeId)

    /**
     * Like the other [data], for a generated [route]: the page's own, or one of its parents.
     *
     * @throws RouterException of kind `Redirect` if the load was redirected to a page without that route.
     */
    public fun <D> data(route: Route<D, *>): D {
        val redirect = origin.redirect
        if (redirect != null && this is Routes && this[route.id] == null) throw redirect.asException(origin)
        if (route.loader != null) return data(route.loader, route.id)

        // A route without a loader has no data, and only the failure of the page is of interest.
        if (this !is Routes) findData(route.id)
        if (this is Routes && errors.isNotEmpty()) throw failedRoute("The page did not load")
        @Suppress("UNCHECKED_CAST")
        return Unit as D
    }
}

/**
 * The outcome of each loader of a page. One route can fail while its parents succeed.
 *
 * @property loaderData by route id. A route without a loader is absent, or has null as its value on Remix and React Router 7.1.
 * @property errors by the id of the route that failed or, in an HTML page, of its error boundary.
 * @property actionData by route id; only an HTML page that answered a form has any.
 */
public class Routes internal constructor(
    origin: Origin,
    public val loaderData: Map<String, RouteData>,
    public val errors: Map<String, RouteError>,
    public val actionData: Map<String, RouteData> = emptyMap(),
) : RouterResult(origin) {
    /** The route's data, else its error, else null. */
    public operator fun get(routeId: String): RouteResult? = loaderData[routeId] ?: errors[routeId]

    override fun toString(): String = "Routes(loaderData=${listIds(loaderData.keys)}, errors=${listIds(errors.keys)})"
}

/** What an action gives: [RouteData], a [RouteError] or a [Redirect]. */
public sealed class ActionResult(origin: Origin) : RouterResult(origin)

/**
 * The answer is another page.
 *
 * @property location the page's absolute URL when the HTTP client made this result; else as sent, without the basename.
 * @property status the status that the server's code chose, such as 302.
 * @property revalidate whether data that was loaded earlier may be stale, as when a cookie was set.
 * @property reload whether a browser would load the page as a new document.
 * @property replace whether a browser would replace its history entry.
 */
public class Redirect @InternalTurboStreamApi constructor(
    origin: Origin,
    public val location: String,
    public val status: Int,
    public val revalidate: Boolean = false,
    public val reload: Boolean = false,
    public val replace: Boolean = false,
) : ActionResult(origin) {
    /** Whether this is a plain HTTP redirect. A router never answers a `.data` URL with one, so a submit has not reached it. */
    public val isFromHost: Boolean get() = origin.status in 300..399

    override fun toString(): String = "Redirect($status to ${printable(location, 200)})"
}

/** What one loader or action gave: [RouteData] or a [RouteError]. */
public sealed class RouteResult(origin: Origin) : ActionResult(origin)

/** What a loader or an action returned. Read it into a class with [data]. */
public class RouteData internal constructor(
    origin: Origin,
    internal val routeId: String?,
    @property:InternalTurboStreamApi public val node: StreamNode,
    internal val isBodyOfError: Boolean = false,
) : RouteResult(origin) {
    /** The data as dynamic values, built on first use. A tag without a plugin is a `JsTagged`. */
    public val value: Any? get() = node.value()
}

/** What a loader or an action threw. */
public sealed class RouteError(origin: Origin) : RouteResult(origin) {
    /**
     * A thrown `Response` or `data()`, or the router's own 404 or 405.
     *
     * @property status the status that was thrown.
     * @property statusText as sent; it may be empty or wrong.
     * @property body the data that was thrown with it.
     */
    public class Response internal constructor(
        origin: Origin,
        public val status: Int,
        public val statusText: String,
        public val body: RouteData,
    ) : RouteError(origin) {
        override fun toString(): String = "a $status response: ${printable(body.value.toString(), 200)}"
    }

    /**
     * Anything else that was thrown.
     *
     * @property reason a `TurboStreamJsError` for an `Error`, whose message a production server hides; else a dynamic value.
     */
    public class Thrown internal constructor(origin: Origin, public val reason: Any?) : RouteError(origin) {
        override fun toString(): String = printable(reason.toString().removePrefix("TurboStreamJsError: "), 200)
    }
}

internal fun listIds(ids: Collection<String>): String = ids.joinToString(prefix = "[", postfix = "]", limit = 20) { printable(it, 100) }
