package dev.turbostream.apple.bridge

import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.result.asReturnedError
import dev.turbostream.reactrouter.internal.result.byScore
import dev.turbostream.reactrouter.internal.result.findData
import dev.turbostream.reactrouter.internal.result.isEmpty
import kotlinx.serialization.Serializable

/** [routes] have data, and is null unless the answer is a page's. */
@Serializable
internal class Summary(
    val url: String?,
    val status: Int?,
    val headers: List<List<String>>,
    val redirect: String?,
    val isRedirectFromHost: Boolean,
    val routes: List<String>?,
    val failedRoutes: List<String>,
)

/** An answer that Swift holds. */
internal class OpenAnswer(private val result: RouterResult) {
    fun summary(): Summary {
        val redirect = result as? Redirect
        val routes = result as? Routes
        return Summary(
            result.pageUrl,
            result.httpStatus,
            result.headers.entries.map { it.toList() },
            redirect?.location,
            redirect?.isFromHost == true,
            routes?.loaderData?.filterValues { !it.isEmpty }?.keys?.toList(),
            routes?.errors?.keys.orEmpty().toList(),
        )
    }

    fun data(route: String?): StreamNode = result.findData(route).node

    /** Throws the error that [route] returned in place of its data, if the status says that it did. */
    fun throwReturnedError(route: String?) {
        if (result is Routes && result.errors.isNotEmpty()) return
        throw result.findData(route).asReturnedError() ?: return
    }

    /** The route that Kotlin's rule takes for a type, given how many of its fields each route has. */
    fun choose(typeName: String, scores: Map<String, Int>): String {
        val routes = result as Routes
        val idOfData = routes.loaderData.entries.associate { (id, data) -> data to id }
        return idOfData.getValue(routes.byScore(printable(typeName)) { scores.getValue(idOfData.getValue(it)) })
    }
}
