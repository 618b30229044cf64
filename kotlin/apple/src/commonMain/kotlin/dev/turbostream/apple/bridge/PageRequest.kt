package dev.turbostream.apple.bridge

import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.StreamNodeSerializer
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import kotlinx.serialization.Serializable

/** A page as Swift describes it. A generated one has a [typed] address in place of a [path]. */
@Serializable
internal class PageRequest(
    val path: String,
    val typed: TypedAddress? = null,
    val query: List<List<String>>,
    val headers: Map<String, String>,
    val routes: List<String>,
    val method: String? = null,
) {
    fun toDestination(vararg options: Any): Destination<*, *> =
        if (typed == null) Page(path) { configure(options) } else toRoutePage(*options)

    /** Swift decodes the data. The route is here so that an error or a redirect is told as it is for Kotlin's typed pages. */
    fun toRoutePage(vararg options: Any): RoutePage<StreamNode, StreamNode> {
        checkNotNull(typed)
        val route = Route(typed.route, StreamNodeSerializer.takeIf { typed.hasData }, StreamNodeSerializer, typed.isIndex)
        return RoutePage(route, typed.segments, typed.splat) { configure(options) }
    }

    private fun PageBuilder.configure(options: Array<out Any>) {
        for ((name, value) in query) query(name, value)
        // A Swift dictionary has no fixed order, and pages are equal only if their headers are in the same one.
        for (name in headers.keys.sorted()) header(name, headers.getValue(name))
        for (id in routes) routes(id)
        method = this@PageRequest.method ?: method
        options.forEach(::option)
    }
}

@Serializable
internal class TypedAddress(val route: String, val isIndex: Boolean, val hasData: Boolean, val segments: List<String>, val splat: String)
