package dev.turbostream.reactrouter.internal.result

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.listIds
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind

/** The data of the route [routeId]; without one, an action's data or that of the route that best fits [type]. */
@InternalTurboStreamApi
public fun RouterResult.findData(routeId: String?, type: SerialDescriptor? = null): RouteData = when (this) {
    is Redirect -> throw asException(origin)

    is RouteError -> throw asException(null)

    is RouteData -> {
        val problem = "The answer is an action's data, which has no routes. Read it without a route id"
        if (routeId == null || routeId == this.routeId) this else throw origin.failure(Kind.MissingRoute, problem)
    }

    is Routes -> if (routeId != null) byId(routeId) else byType(checkNotNull(type))
}

@InternalTurboStreamApi
public fun RouteError.asException(routeId: String?, context: String = ""): RouterException = origin.failure(
    Kind.RouteError,
    "$context${if (routeId == null) "The server" else "Route ${printable(routeId, 100)}"} failed with $this",
    this,
)

/**
 * A loader may return an error in place of throwing it, as `Response.json(problem, { status: 403 })` does. Null unless this data
 * came with an error status.
 */
@InternalTurboStreamApi
public fun RouteData.asReturnedError(): RouterException? {
    val status = httpStatus ?: return null
    val body = RouteData(origin, routeId, node, isBodyOfError = true)
    return if (status < 400) null else RouteError.Response(origin, status, statusText = "", body).asException(routeId)
}

internal fun Redirect.asException(failed: Origin): RouterException =
    failed.failure(Kind.Redirect, "The answer is a redirect to ${printable(location, 200)}, not this page's data", this)

private fun Routes.byId(id: String): RouteData =
    loaderData[id] ?: throw errors[id]?.asException(id) ?: missing("The answer has no route ${printable(id, 100)}")

private fun Routes.byType(type: SerialDescriptor): RouteData {
    if (isClass(type)) return byScore(type.serialName) { it.node.countFieldsOf(type) }
    return byScore(type.serialName) { 0 }
}

/**
 * The route that was meant, when a caller gives no id. [countFields] tells how many fields of the type called [typeName] a
 * route's data has, and is negative if it lacks one that the type requires.
 */
@InternalTurboStreamApi
public fun Routes.byScore(typeName: String, countFields: (RouteData) -> Int): RouteData {
    val withData = loaderData.filterValues { !it.isEmpty }
    val scores = withData.mapValues { countFields(it.value) }.filterValues { it >= 0 }
    val bestScore = scores.values.maxOrNull() ?: throw missing("No route has the fields that $typeName requires")
    val best = scores.filterValues { it == bestScore }.keys
    val mayHaveFailed = errors.isNotEmpty() && !mayChooseDespiteFailure(scores, best)
    if (mayHaveFailed) throw failedRoute("$typeName is not read from the other routes without an id")
    if (best.size == 1 && (bestScore > 0 || withData.size == 1)) return withData.getValue(best.single())

    val reason = if (bestScore > 0) "The routes ${listIds(best)} all fit $typeName" else "No field of $typeName tells the routes apart"
    throw origin.failure(Kind.MissingRoute, "$reason. Give the id of one of ${listIds(withData.keys)}")
}

/**
 * A route that failed may be the one that was meant, and its parents must not stand in for it. So beside a failure, the choice
 * goes on only if the type's fields are to decide between several routes, and no loader has answered for the page with a status.
 */
private fun Routes.mayChooseDespiteFailure(scores: Map<String, Int>, best: Set<String>): Boolean {
    val isChoice = scores.count { it.value > 0 } > 1 && best != setOf("root")
    return isChoice && errors.values.none { it is RouteError.Response }
}

internal fun isClass(type: SerialDescriptor): Boolean = type.kind == StructureKind.CLASS && !type.isInline

internal fun Routes.failedRoute(problem: String): RouterException {
    val (id, error) = errors.entries.first()
    return error.asException(id, "$problem. ")
}

/** When a route failed, that is the likely reason why another is missing. */
internal fun Routes.missing(problem: String): RouterException {
    if (isNotModified) return origin.failure(Kind.MissingRoute, NOT_MODIFIED)
    val redirected = if (origin.redirect == null) "" else ", as the load was redirected to ${printable(origin.redirect.location, 200)}"
    val message = "$problem; it has ${listIds(loaderData.keys + errors.keys)}$redirected"
    return if (errors.isEmpty()) origin.failure(Kind.MissingRoute, message) else failedRoute(message)
}

private const val NOT_MODIFIED = "The answer is 304 Not Modified, so it has no data. The copy that you have is current"
