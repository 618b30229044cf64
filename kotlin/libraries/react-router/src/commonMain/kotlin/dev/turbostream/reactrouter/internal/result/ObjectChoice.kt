package dev.turbostream.reactrouter.internal.result

import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.ObjectSearch
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor

private const val LISTED_PLACES = 8

/** Decodes the one object, at any depth, that has the fields of the class. */
internal fun <T> RouterResult.findObject(deserializer: DeserializationStrategy<T>, routeId: String?): T {
    val type = deserializer.descriptor
    require(isClass(type)) { "find looks for the fields of a class, and ${type.serialName} has none. Wrap it in a class, or use data." }
    val routes = routesToSearch(routeId, type)
    val search = ObjectSearch(routes.map { it.node }, type)
    val matches = search.run(LISTED_PLACES)
    if (matches.size == 1) {
        val match = matches.single()
        return match.node.decode(deserializer, origin.describe(routes[match.rootIndex].routeId), match.path)
    }
    if (matches.size > 1) {
        val places = matches.joinToString { placeOf(it.path, routes[it.rootIndex].routeId) }
        val problem = "${search.count} objects fit ${type.serialName}: $places${if (search.count > matches.size) ", ..." else ""}"
        throw origin.failure(Kind.MissingRoute, "$problem. Give the id of one route, or a class with a field that tells them apart")
    }

    // A class whose fields are all optional and absent fits any object, so only a route's own data can be meant.
    val withData = routes.filter { !it.isEmpty }
    if (withData.any { it.node.countFieldsOf(type) == 0 }) return data(deserializer, routeId)
    val hidden = if (search.hasMetPromise) ", outside the promises that have no value" else ""
    val problem = "No object has the fields that ${type.serialName} requires$hidden"
    throw if (this is Routes) missing(problem) else origin.failure(Kind.MissingRoute, problem)
}

private fun RouterResult.routesToSearch(routeId: String?, type: SerialDescriptor): List<RouteData> = when {
    this !is Routes || routeId != null -> listOf(findData(routeId))
    errors.isNotEmpty() -> throw failedRoute("${type.serialName} is not looked for in the other routes without an id")
    else -> loaderData.values.toList()
}

private fun placeOf(path: String, routeId: String?): String = if (routeId == null) path else "$path of ${printable(routeId, 100)}"
