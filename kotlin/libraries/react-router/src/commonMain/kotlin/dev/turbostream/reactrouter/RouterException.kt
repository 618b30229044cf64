package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi

/**
 * The data that was asked for could not be had. The message never holds a header's value, nor more than a line of the body.
 *
 * @property kind what went wrong.
 * @property url the URL that was requested; null unless the HTTP client made the request.
 * @property status the status of the response, if one came.
 * @property result the [RouteError] or [Redirect] that came in place of the data, for those two kinds.
 * @property headers those of the response, such as `Retry-After`; empty if none came.
 * @property body up to 64 KiB of an answer that is not the router's, such as plain JSON; else null.
 * @property isTimeout whether a [Kind.Network] or [Kind.CutOff] failure came from waiting too long.
 * @property actionMayHaveRun for a submit, false only if it is certain that the action did not run. Always false for a load.
 */
public class RouterException @InternalTurboStreamApi constructor(
    public val kind: Kind,
    message: String,
    public val url: String?,
    public val status: Int?,
    public val result: RouterResult?,
    cause: Throwable?,
    public val headers: HeaderList,
    public val body: String?,
    public val isTimeout: Boolean,
    public val actionMayHaveRun: Boolean,
) : Exception(message, cause) {
    /** Whether there is no data because the server answered a conditional request with 304, so that the caller's copy is current. */
    public val isNotModified: Boolean get() = status == 304

    /** The ways in which getting data fails. */
    public enum class Kind {
        /** The loader or the action threw. */
        RouteError,

        /** The answer is a redirect that was not followed, or a typed page was redirected to another route. */
        Redirect,

        /** No route has the id, or no single one has the fields of the class. */
        MissingRoute,

        /** Redirects formed a loop, or went on past the limit of 20. */
        TooManyRedirects,

        /** An error status came without the router's data, or a plugin of the HTTP client threw on the response. */
        Http,

        /** The status was a success, but the body is an HTML page, JSON, or a stream that no router would send. */
        NotRouter,

        /** The status promised a body, and none came. */
        EmptyBody,

        /** The body ended early, or its connection broke. */
        CutOff,

        /** The stream was refused; the cause is a `TurboStreamSyntaxError`. */
        BadStream,

        /** No response came. An action may have run all the same. */
        Network,
    }
}
