package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.ObjectSearch
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.listIds
import kotlinx.serialization.DeserializationStrategy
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
    val isClass = isClass(type)
    onlyRouteFitting(type)?.let { return it }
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

private fun isClass(type: SerialDescriptor): Boolean = type.kind == StructureKind.CLASS && !type.isInline

/** With one route there is no doubt, even for a class whose fields are all optional and absent. */
private fun Routes.onlyRouteFitting(type: SerialDescriptor): RouteData? = loaderData.values.singleOrNull { !it.node.isNullOrUndefined }
    ?.takeIf { errors.isEmpty() && isClass(type) && it.node.countFieldsOf(type) >= 0 }

private const val LISTED_PLACES = 8

internal fun <T> RouterResult.findObject(deserializer: DeserializationStrategy<T>, routeId: String?): T {
    val type = deserializer.descriptor
    require(isClass(type)) { "find looks for the fields of a class, and ${type.serialName} has none. Wrap it in a class, or use data." }
    val routes = if (this is Routes && routeId == null) loaderData.values.toList() else listOf(findData(routeId))
    val search = ObjectSearch(routes.map { it.node }, type)
    val matches = search.run(LISTED_PLACES)
    matches.singleOrNull()?.let { return it.node.decode(deserializer, origin.describe(routes[it.rootIndex].routeId), it.path) }

    if (matches.isNotEmpty()) {
        val places = matches.joinToString { match ->
            match.path +
                routes[match.rootIndex].routeId?.let { " of ${printable(it, 100)}" }.orEmpty()
        }
        val problem = "${search.count} objects fit ${type.serialName}: $places${if (search.count > matches.size) ", ..." else ""}"
        throw origin.failure(Kind.MissingRoute, "$problem. Give the id of one route, or a class with a field that tells them apart")
    }
    val only = if (this is Routes && routeId == null) onlyRouteFitting(type) else routes[0].takeIf { it.node.countFieldsOf(type) == 0 }
    if (only != null) return only.data(deserializer)
    val hidden = if (search.hasMetPromise) ", outside the promises that have no value" else ""
    val problem = "No object has the fields that ${type.serialName} requires$hidden"
    throw if (this is Routes) missing(problem) else origin.failure(Kind.MissingRoute, problem)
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
