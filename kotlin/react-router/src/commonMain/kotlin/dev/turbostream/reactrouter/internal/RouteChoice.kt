package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.listIds
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind

/** The data of the route [routeId]; without one, an action's data or that of the route that best fits [type]. */
@InternalTurboStreamApi
public fun RouterResult.findData(routeId: String?, type: SerialDescriptor? = null): RouteData = when (this) {
    is Redirect -> throw origin.failure(Kind.Redirect, "The answer is a redirect to ${printable(location, 200)}, not data", this)

    is RouteError -> throw asException(null)

    is RouteData -> takeIf { routeId == null || routeId == this.routeId }
        ?: throw origin.failure(Kind.MissingRoute, "The answer is an action's data, which has no routes. Read it without a route id")

    is Routes -> if (routeId != null) byId(routeId) else byFields(checkNotNull(type))
}

@InternalTurboStreamApi
public fun RouteError.asException(routeId: String?, context: String = ""): RouterException = origin.failure(
    Kind.RouteError,
    "$context${if (routeId == null) "The server" else "Route ${printable(routeId, 100)}"} failed with $this",
    this,
)

private fun Routes.byId(id: String): RouteData =
    loaderData[id] ?: throw errors[id]?.asException(id) ?: missing("The answer has no route ${printable(id, 100)}")

private fun Routes.byFields(type: SerialDescriptor): RouteData {
    val isClass = type.kind == StructureKind.CLASS && !type.isInline
    val scores = loaderData.mapValues { (_, data) ->
        if (isClass) data.node.countFieldsOf(type) else (if (data.node.isNullOrUndefined) 0 else 1)
    }
    val best = scores.values.maxOrNull() ?: 0
    val candidates = scores.filterValues { it == best }.keys
    // For a type without fields to go by, a parent's data must not stand in for that of a route that failed.
    if (best <= 0 || (!isClass && errors.isNotEmpty())) throw missing("No route has the fields that ${type.serialName} requires")
    return loaderData.getValue(
        candidates.singleOrNull()
            ?: throw origin.failure(Kind.MissingRoute, "The routes ${listIds(candidates)} all fit ${type.serialName}. Give the id of one"),
    )
}

/** When a route failed, that is the likely reason why another is missing. */
private fun Routes.missing(problem: String): RouterException {
    if (isNotModified) {
        return origin.failure(
            Kind.MissingRoute,
            "The answer is 304 Not Modified, so it has no data. Check isNotModified first",
        )
    }
    val message = "$problem; it has ${listIds(loaderData.keys + errors.keys)}"
    return errors.entries.firstOrNull()?.let { (id, error) -> error.asException(id, "$message. ") }
        ?: origin.failure(Kind.MissingRoute, message)
}
