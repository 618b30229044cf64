package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi

/** How often a request is sent to a server that refuses its stream. */
@InternalTurboStreamApi
public const val MAX_REFUSED_STREAMS: Int = 3

/**
 * Whether an HTTP/2 server refused the request before it processed any of it, as one does that is shutting down. That is the one
 * fault after which an action can be sent again. Neither OkHttp nor Java's client has a public class for it, so this reads the message.
 */
@InternalTurboStreamApi
public fun isRefusedStream(failure: Throwable): Boolean {
    val message = failure.message.orEmpty()
    return message.endsWith("stream was reset: REFUSED_STREAM") || message.endsWith("Stream not processed")
}
