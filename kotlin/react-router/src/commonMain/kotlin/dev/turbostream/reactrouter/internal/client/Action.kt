package dev.turbostream.reactrouter.internal.client

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.SitePage

/** Sends an action, once. */
internal suspend fun Call.callAction(page: SitePage, body: ActionBody): Answer {
    val answer = action(page, session.guesser.actionUrl(this, page), body)
    val result = answer.result
    if (result is Redirect && result.isFromHost && result.status in 307..308) {
        val problem = "The action did not run: the host asks for it to be sent to ${printable(result.location, 200)}. Submit to that page"
        throw result.origin.failure(RouterException.Kind.Redirect, problem, result)
    }
    return answer
}
