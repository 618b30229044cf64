@file:Suppress("DEPRECATION")

package dev.turbostream.apple.bridge

import dev.turbostream.apple.siteException
import dev.turbostream.internal.reader.toReadableJson
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import kotlinx.serialization.Serializable

/**
 * Swift's `RouterError`. Its [kind] may also be `cancelled`.
 *
 * @property body the JSON that a route threw, or the text of an answer that is not the router's.
 */
@Serializable
internal class Failure(
    val kind: String,
    val message: String,
    val status: Int? = null,
    val body: String? = null,
    val headers: List<List<String>> = emptyList(),
    val redirect: String? = null,
    val urlErrorCode: Int? = null,
)

/** Carries a failure of Swift's through Kotlin, and back. */
internal class SwiftException(val failure: Failure) : Exception(failure.message)

/** The library's advice names Kotlin's settings and calls. This is how each is said in Swift. */
private val SWIFT_WORDS = mapOf(
    "raise it in TurboStream { limits { } }" to "raise it in StreamFormat.limits",
    "set allowPartialInput in TurboStream { }, or give the command --partial" to "set StreamFormat.allowsPartialInput",
    "load it from its HTML" to "set SiteSettings.hasDataURLs to false",
    "with ReactRouter.parse" to "with RouterResponse(parsing:)",
    "the exception's body" to "the error's body",
    "Read it with TurboStream" to "Check where it comes from",
    "Read JSON with Json" to "Read JSON with JSONDecoder",
)

internal fun failureOf(error: Throwable): Failure {
    if (error is SwiftException) return error.failure
    val general = siteException(error)
    val router = error as? RouterException
    val thrown = (router?.result as? RouteError.Response)?.body?.node
    return Failure(
        kind = if (router?.isTimeout == true) "timeout" else general.kind.name.replaceFirstChar { it.lowercaseChar() },
        message = SWIFT_WORDS.entries.fold(general.message) { text, (kotlin, swift) -> text.replace(kotlin, swift) },
        status = general.status.takeIf { it != 0 },
        body = thrown?.let { runCatching { it.toReadableJson(quotesBigInts = false).toString() }.getOrNull() } ?: router?.body,
        headers = router?.headers?.entries.orEmpty().map { it.toList() },
        redirect = (router?.result as? Redirect)?.location,
        urlErrorCode = (error.cause as? SwiftException)?.failure?.urlErrorCode,
    )
}
