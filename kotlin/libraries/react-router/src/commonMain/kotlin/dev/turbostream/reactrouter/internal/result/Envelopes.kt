package dev.turbostream.reactrouter.internal.result

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.scan
import dev.turbostream.reactrouter.ActionResult
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.Origin

/** `{data}` and `{error}` are an action's answer, but also that of a page whose only route has such an id. */
internal enum class ExpectedResult { Page, Action, Unknown }

internal const val NO_ENVELOPE = "The stream is sound, but has none of the shapes that React Router sends. Read it with TurboStream"

@InternalTurboStreamApi
public fun openEnvelope(root: StreamNode, origin: Origin): RouterResult =
    resultOrNull(root, origin, ExpectedResult.Unknown) ?: throw origin.failure(RouterException.Kind.NotRouter, NO_ENVELOPE)

/** Tells from its shape what the [root] of a response is. The status does not say: `{data}` comes with 404 and 422 too. */
internal fun resultOrNull(root: StreamNode, origin: Origin, asked: ExpectedResult): RouterResult? {
    val envelope = if (root.tag() == REDIRECT_TAG) root.parts().firstOrNull() else root
    val fields = envelope?.fields() ?: return null
    return when (asked) {
        ExpectedResult.Action -> actionResult(fields, origin)
        ExpectedResult.Page -> routes(fields, origin) ?: document(fields, origin) ?: actionResult(fields, origin)
        ExpectedResult.Unknown -> actionResult(fields, origin) ?: routes(fields, origin) ?: document(fields, origin)
    }
}

/** What a response without a body stands for: no route has data, and an action's is undefined. */
internal fun emptyResult(origin: Origin, asked: ExpectedResult): RouterResult =
    if (asked == ExpectedResult.Action) RouteData(origin, null, origin.format.scan("-7")) else Routes(origin, emptyMap(), emptyMap())

private fun actionResult(fields: Map<String, StreamNode>, origin: Origin): ActionResult? {
    fields["redirect"]?.text()?.let { location ->
        fun flag(name: String): Boolean = fields[name]?.value() == true
        return Redirect(origin, location, fields["status"]?.int() ?: 302, flag("revalidate"), flag("reload"), flag("replace"))
    }
    if (fields.size != 1) return null
    return fields["data"]?.let { RouteData(origin, null, it) } ?: fields["error"]?.let { routeError(it, origin, null) }
}

private fun routes(fields: Map<String, StreamNode>, origin: Origin): Routes? {
    if (fields.size > MAX_ROUTES) return null
    val data = LinkedHashMap<String, RouteData>()
    val errors = LinkedHashMap<String, RouteError>()
    for ((id, node) in fields) {
        val (key, content) = node.fields()?.entries?.singleOrNull() ?: return null
        when (key) {
            "data" -> data[id] = RouteData(origin, id, content)
            "error" -> errors[id] = routeError(content, origin, id)
            else -> return null
        }
    }
    return Routes(origin, data, errors)
}

private fun document(fields: Map<String, StreamNode>, origin: Origin): Routes? {
    val loaderData = fields["loaderData"]?.fields() ?: return null
    val (errors, actionData) = listOf("errors", "actionData").map { fields[it]?.fields().orEmpty() }
    if (maxOf(loaderData.size, errors.size, actionData.size) > MAX_ROUTES) return null
    return Routes(
        origin,
        // The route that failed is listed as undefined, and its error may sit under a parent's id.
        loaderData.filterValues {
            errors.isEmpty() || it.kind != NodeKind.Undefined
        }.mapValues { (id, node) -> RouteData(origin, id, node) },
        errors.mapValues { (id, node) -> routeError(node, origin, id) },
        actionData.mapValues { (id, node) -> RouteData(origin, id, node) },
    )
}

private fun routeError(node: StreamNode, origin: Origin, routeId: String?): RouteError {
    val fields = node.fields().orEmpty()
    val type = fields["__type"]?.text()
    if (type == "Error") {
        return RouteError.Thrown(origin, TurboStreamJsError(fields["message"]?.text(), fields["__subType"]?.text() ?: type))
    }
    val parts = when {
        node.tag() == ERROR_RESPONSE_TAG -> node.parts()
        type == ERROR_RESPONSE_TYPE -> listOf("data", "status", "statusText").map(fields::get)
        else -> emptyList()
    }
    val body = parts.getOrNull(0)
    val status = parts.getOrNull(1)?.int()
    if (body == null || status == null) return RouteError.Thrown(origin, node.value())
    return RouteError.Response(origin, status, parts.getOrNull(2)?.text().orEmpty(), RouteData(origin, routeId, body, isBodyOfError = true))
}

/** A page matches a handful of nested routes. The bound keeps ids that share a hash code from costing anything. */
private const val MAX_ROUTES = 1000
