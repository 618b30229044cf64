@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import dev.turbostream.reactrouter.ReactRouter
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.result.findData
import kotlinx.coroutines.Job
import kotlinx.serialization.DeserializationStrategy

/** What a site answered. Its connection stays open until the last promise has settled, or until [cancel]. */
@Deprecated(REPLACED)
public class Answer internal constructor(private val result: RouterResult, private val request: Job?) {
    /** Reads a whole `.data` response or HTML page that the app fetched by itself. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public constructor(text: String) : this(forSwift { ReactRouter.parse(text) }, null)

    /** The page that answered, after any redirects. */
    public val pageUrl: String? get() = result.pageUrl

    /** The status of the response, or 0 if the app fetched it. */
    public val status: Int get() = result.httpStatus ?: 0

    /** Where the answer leads, if it is a redirect that was not followed. */
    public val redirect: String? get() = (result as? Redirect)?.location

    /** The routes that have data or an error. */
    public val routeIds: List<String> get() = (result as? Routes)?.run { loaderData.keys + errors.keys }.orEmpty().toList()

    /** The data of the route [routeId]. Fails if the route threw or is missing, or the answer is a redirect. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun data(routeId: String): Value = forSwift { Value(result.findData(routeId).value) }

    /** An action's data. Fails if the action threw or redirected. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun actionData(): Value = forSwift {
        require(result !is Routes) { "The answer is a page's, so its data needs a route id." }
        Value(result.findData(null).value)
    }

    /** Decodes data into a Kotlin class, for a build of this framework that exports some. [routeId] may be null, as in Kotlin. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun <T : Any> decode(deserializer: DeserializationStrategy<T>, routeId: String?): T =
        forSwift { result.data(deserializer, routeId) }

    /** Closes the connection. Promises that are still pending fail with [ErrorKind.Cancelled]; all else stays valid. */
    @Deprecated(REPLACED)
    public fun cancel() {
        request?.cancel()
    }
}
