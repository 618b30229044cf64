@file:Suppress("DEPRECATION")

package dev.turbostream.apple.bridge

import dev.turbostream.apple.siteException
import dev.turbostream.inspect.toSwiftJson
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException

/** Its kind is a case of Swift's `RouterError.Kind`, or `cancelled`. */
internal fun failureOf(error: Throwable): Failure {
    val general = siteException(error)
    val router = error as? RouterException
    val thrown = (router?.result as? RouteError.Response)?.body?.node
    return Failure(
        if (router?.isTimeout == true) "timeout" else general.kind.name.replaceFirstChar { it.lowercaseChar() },
        general.message,
        general.status.takeIf { it != 0 },
        thrown?.let { node -> runCatching { node.toSwiftJson(bigIntSuffix = "") { null } }.getOrNull() } ?: router?.body,
        router?.headers?.entries.orEmpty().map { it.toList() },
    )
}
