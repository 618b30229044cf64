package dev.turbostream.reactrouter.internal.client

/** Marks the exception with which a transport stops the HTTP client from sending an action a second time. */
internal interface BlockedResend
