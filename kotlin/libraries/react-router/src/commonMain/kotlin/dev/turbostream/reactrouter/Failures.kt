package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.internal.http.parseDate
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds
import kotlin.time.Instant

// What a screen asks of a failure.

/** Whether the site could not be reached, or the connection broke. */
public val Throwable.isOffline: Boolean
    get() = this is RouterException && (kind == RouterException.Kind.Network || kind == RouterException.Kind.CutOff)

/** Whether the page does not exist: a 404 or a 410. */
public val Throwable.isNotFound: Boolean get() = failedStatus in listOf(404, 410)

/** Whether the user may not do this: a 401 or a 403. */
public val Throwable.isRefused: Boolean get() = failedStatus in listOf(401, 403)

/** The absolute URL that the site redirected to in place of the data, for `pageAt`. Otherwise null. */
public val Throwable.redirectLocation: String? get() = ((this as? RouterException)?.result as? Redirect)?.location

/** Whether the site has retired this app's [RouterClientBuilder.contract], so that the app must be updated. */
public val Throwable.needsUpgrade: Boolean get() = this is RouterException && isRetired(status, headers)

/** The status that a route threw, which a page of several routes may not have as its own. */
@InternalTurboStreamApi
public val Throwable.failedStatus: Int? get() = (this as? RouterException)?.let { (it.result as? RouteError.Response)?.status ?: it.status }

/** How long the server's `Retry-After` asks to wait from [now], or null. */
@InternalTurboStreamApi
public fun Throwable.retryAfter(now: Instant): Duration? {
    val text = (this as? RouterException)?.headers?.get("Retry-After")?.trim() ?: return null
    return text.toLongOrNull()?.seconds ?: parseDate(text)?.let { Instant.fromEpochSeconds(it) - now }
}

@InternalTurboStreamApi
public const val CONTRACT_HEADER: String = "Turbo-Stream-Contract"

internal fun isRetired(status: Int?, headers: HeaderList): Boolean = status == 409 && headers[CONTRACT_HEADER] == "retired"
