package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.client.CallOptions
import dev.turbostream.reactrouter.internal.forms.FormValue
import dev.turbostream.reactrouter.internal.forms.toJson
import dev.turbostream.reactrouter.internal.forms.toMultipart
import dev.turbostream.reactrouter.internal.forms.toParameters
import dev.turbostream.reactrouter.internal.result.failedRoute
import dev.turbostream.reactrouter.internal.result.findData
import dev.turbostream.reactrouter.internal.url.pathOfSegments
import kotlinx.serialization.KSerializer

/**
 * One route of an app, as `turbo-stream-codegen` declares it. Give it to [RouterResult.data] for that route's data.
 *
 * @property id the route's id on the server.
 * @param loader reads what its loader returns; null if it has none, which makes [D] `Unit`.
 * @param action reads what its action returns; null if it has none, which makes [A] `Unit`.
 * @param isIndex whether it is an index route, whose action needs `?index`.
 */
public open class Route<D, A>(
    public val id: String,
    internal val loader: KSerializer<D>? = null,
    internal val action: KSerializer<A>? = null,
    internal val isIndex: Boolean = false,
) {
    /**
     * For a layout, its whole path as the router spells it, such as `/team/:team`. With it, a store knows which pages share the
     * layout's data. Without it, only pages of the same path do.
     */
    public open val layoutPath: String? get() = null

    override fun toString(): String = "Route($id)"
}

/** A page that knows its route, so that a load gives that route's data, and a submit its action's. */
public open class RoutePage<D, A> private constructor(route: Route<D, A>, path: String, options: CallOptions) :
    Destination<D, Submitted<A>>(path, options) {
    /**
     * @param segments the path below the basename, not escaped. A null is an optional segment that is left out.
     * @param splat the rest of the path, for a route that ends in `*`. Its slashes are kept.
     * @throws IllegalArgumentException for a segment that is empty, `.` or `..`, which would name another page.
     */
    public constructor(route: Route<D, A>, segments: List<String?>, splat: String = "", configure: PageBuilder.() -> Unit = {}) :
        this(route, pathOfSegments(segments, splat), PageBuilder().apply(configure).build())

    final override val route: Route<D, A> = route

    final override fun loaded(result: RouterResult): D {
        val data = result.data(route)
        // A browser would show a layout's error in place of the page, even if the page's own loader succeeded.
        if (result is Routes && result.errors.isNotEmpty()) throw result.failedRoute("The page did not load")
        return data
    }

    final override fun submitted(result: ActionResult): Submitted<A> = Submitted(result, route.action)

    /** Sends what [write] adds as a URL-encoded form. A [method] takes the place of the page's own. */
    protected fun formSubmission(method: String? = null, write: FormWriter.() -> Unit): PageSubmission<A> =
        submission(method, write) { ActionBody.form(it.toParameters()) }

    /** Like [formSubmission], for a form that can hold files. */
    protected fun multipartSubmission(method: String? = null, write: FormWriter.() -> Unit): PageSubmission<A> =
        submission(method, write) { it.toMultipart() }

    /** Like [formSubmission], for an action that reads JSON. */
    protected fun jsonSubmission(method: String? = null, write: FormWriter.() -> Unit): PageSubmission<A> =
        submission(method, write) { ActionBody.json(it.toJson()) }

    private fun submission(method: String?, write: FormWriter.() -> Unit, encode: (FormValue.Fields) -> ActionBody): PageSubmission<A> {
        val page = if (method == null) this else RoutePage(route, path, options.copy(method = method))
        return FormWriter.submission(page, write, encode)
    }
}

/**
 * What the action of a [RoutePage] answered.
 *
 * @property result the answer itself, with its status and headers.
 */
public class Submitted<out A> internal constructor(public val result: ActionResult, private val serializer: KSerializer<A>?) {
    /** Where the action leads, if it redirected. */
    public val redirect: Redirect? get() = result as? Redirect

    /** What the action returned. Throws [RouterException] if it threw or redirected. */
    public val data: A by lazy {
        @Suppress("UNCHECKED_CAST")
        if (serializer == null) result.findData(null).let { Unit as A } else result.data(serializer)
    }
}
