@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import kotlinx.coroutines.CancellationException
import kotlinx.serialization.SerializationException

internal const val REPLACED = "Use RouterClient of the Swift package, which is async, Sendable and Codable."

/**
 * Every failure of this framework, as an exception that Swift was not told of would end the app.
 *
 * @property kind what went wrong.
 * @property status the status that a route threw, else that of the response, else 0.
 * @property body the data that a route threw with its status, if it did.
 */
@Deprecated(REPLACED)
public class SiteException internal constructor(
    public val kind: ErrorKind,
    override val message: String,
    public val status: Int = 0,
    public val body: Value? = null,
) : Exception(message)

/** The ways in which a call fails. */
public enum class ErrorKind {
    /** The loader or the action threw. */
    RouteError,

    /** The server rejected a promise. */
    Rejected,

    /** The answer is a redirect that was not followed, or there were too many. */
    Redirect,

    /** The answer has no such route. */
    MissingRoute,

    /** Something other than the router answered, or the body is empty. */
    NotRouter,

    /** No response came, or it was cut off. An action may have run all the same. */
    Network,

    /** The stream is damaged, is in another format, or passes a limit. */
    BadStream,

    /** The value is not of the kind that was asked for. */
    WrongShape,

    /** An argument is not valid, such as a page outside the site. */
    WrongCall,

    /** The request or the wait was cancelled. */
    Cancelled,

    /** Anything else; the message says what. */
    Other,
}

internal inline fun <T> forSwift(action: () -> T): T = try {
    action()
} catch (failure: Throwable) {
    throw siteException(failure)
}

internal fun siteException(failure: Throwable): SiteException {
    val kind = when (failure) {
        is SiteException -> return failure
        is TurboStreamJsError -> return SiteException(ErrorKind.Rejected, failure.toString())
        is RouterException -> return routerException(failure)
        is TurboStreamSyntaxError -> ErrorKind.BadStream
        is SerializationException -> ErrorKind.WrongShape
        is IllegalArgumentException -> ErrorKind.WrongCall
        is CancellationException -> ErrorKind.Cancelled
        else -> ErrorKind.Other
    }
    return SiteException(kind, failure.message ?: failure.toString())
}

private fun routerException(failure: RouterException): SiteException {
    val kind = when (failure.kind) {
        RouterException.Kind.RouteError -> ErrorKind.RouteError
        RouterException.Kind.Redirect, RouterException.Kind.TooManyRedirects -> ErrorKind.Redirect
        RouterException.Kind.MissingRoute -> ErrorKind.MissingRoute
        RouterException.Kind.Http, RouterException.Kind.NotRouter, RouterException.Kind.EmptyBody -> ErrorKind.NotRouter
        RouterException.Kind.CutOff, RouterException.Kind.Network -> ErrorKind.Network
        RouterException.Kind.BadStream -> ErrorKind.BadStream
    }
    val thrown = failure.result as? RouteError.Response
    return SiteException(kind, failure.message.orEmpty(), thrown?.status ?: failure.status ?: 0, thrown?.let { Value(it.body.value) })
}
