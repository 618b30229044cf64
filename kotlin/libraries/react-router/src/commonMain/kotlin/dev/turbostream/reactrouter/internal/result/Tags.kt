package dev.turbostream.reactrouter.internal.result

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsUndefined
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.withDefaultTags
import dev.turbostream.internal.table.CLASS_INSTANCE_TAG
import dev.turbostream.internal.table.FALLBACK_TAG

internal const val REDIRECT_TAG = "SingleFetchRedirect"
internal const val ERROR_RESPONSE_TAG = "ErrorResponse"

/** The `__type` of an error response as a plain object, which is how older HTML pages hold one. */
internal const val ERROR_RESPONSE_TYPE = "RouteErrorResponse"

private val ROUTER_TAGS = mapOf<String, (List<Any?>) -> Any?>(
    "SanitizedError" to { (name, message) -> TurboStreamJsError(textOf(message), textOf(name)) },
    ERROR_RESPONSE_TAG to { (data, status, statusText) ->
        mapOf("__type" to ERROR_RESPONSE_TYPE, "status" to status, "statusText" to statusText, "data" to data)
    },
    REDIRECT_TAG to { (redirect) -> redirect },
    CLASS_INSTANCE_TAG to { (fields) -> fields },
    FALLBACK_TAG to { JsUndefined },
)

/** For Swift, a plugin's arguments are not built. */
private fun textOf(argument: Any?): String? = if (argument is StreamNode) argument.text() else argument as? String

@InternalTurboStreamApi
public fun TurboStream.withRouterTags(): TurboStream = withDefaultTags(ROUTER_TAGS)
