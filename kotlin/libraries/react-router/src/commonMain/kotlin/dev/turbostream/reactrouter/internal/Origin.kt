package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult

/** Where a result came from, which its failures repeat. */
@InternalTurboStreamApi
public class Origin(
    internal val format: TurboStream,
    internal val pageUrl: String? = null,
    private val requestUrl: String? = null,
    internal val status: Int? = null,
    internal val headers: HeaderList = HeaderList(),
    /** The last redirect that the load followed on its way here. */
    internal val redirect: Redirect? = null,
    private val actionMayHaveRun: Boolean = false,
) {
    private val request: String? get() = requestUrl?.let { printable(it, 300) + if (status == null) "" else ", status $status" }

    public fun failure(
        kind: RouterException.Kind,
        problem: String,
        result: RouterResult? = null,
        cause: Throwable? = null,
        body: String? = null,
        isTimeout: Boolean = false,
    ): RouterException {
        val message = if (request == null) problem else "$problem [$request]"
        return RouterException(kind, message, requestUrl, status, result, cause, headers, body, isTimeout, actionMayHaveRun)
    }

    internal fun describe(routeId: String?): String =
        listOfNotNull(if (routeId == null) "the data" else "route ${printable(routeId, 100)}", request?.let { "[$it]" }).joinToString(" ")
}
