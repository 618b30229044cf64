package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.internal.http.CallCookies

private const val MAX_REDIRECTS = 20

/** The redirects that one load has followed. */
internal class RedirectTrail(private val cookies: CallCookies) {
    private data class Step(val from: String, val to: String, val cookieChanges: Int)

    private val steps = ArrayList<Step>()

    /** A page may be visited twice, as a browser hides the cookies that are set on the way. The same redirect twice is a loop. */
    fun add(moved: Reply.Moved) {
        val step = Step(moved.request.page.url, moved.result.location, cookies.changes)
        val earlier = steps.indexOf(step)
        if (earlier >= 0) throw moved.head.redirectLoop(steps.drop(earlier).map { it.from } + step.from)
        if (steps.size == MAX_REDIRECTS) throw moved.head.tooManyRedirects(MAX_REDIRECTS, setsCookies = step.cookieChanges > 0)
        steps.add(step)
    }
}
