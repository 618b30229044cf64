package dev.turbostream.apple.bridge

import dev.turbostream.generated.Unread
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.internal.http.CookieJar
import kotlin.time.Duration.Companion.seconds

/** Kotlin's client, over Swift's transport. */
internal class SwiftClient(asked: Request.Connect) {
    val cookies: CookieJar = CookieJar(asked.cookies)

    private val site = RouterClient(cookies.around(SwiftTransport), asked.baseUrl) {
        format = asked.format.build()
        idleTimeout = asked.idleSeconds.seconds
        style = DataUrlStyle.entries.find { it.name.equals(asked.settings.style, ignoreCase = true) }
        hasDataUrls = asked.settings.hasDataUrls
        basename = asked.settings.basename
        followRedirects = asked.settings.followsRedirects
    }

    /** Calls [deliver] once, and returns when the response has ended. */
    suspend fun send(asked: Request.Send, queue: RequestQueue, deliver: (OpenAnswer) -> Unit) {
        val page = destinationOf(asked, queue)
        when {
            asked.method != null -> deliver(OpenAnswer(resultOf(site.submit(page, ActionBody.form())), isWhole = true))
            asked.waitsForEnd -> deliver(OpenAnswer(site.loadSettled(page) as RouterResult, isWhole = true))
            else -> site.loadAsFlow(page) { this }.collect { deliver(OpenAnswer(it, isWhole = false)) }
        }
    }

    private fun resultOf(submitted: Any?): RouterResult = if (submitted is Submitted<*>) submitted.result else submitted as RouterResult

    private fun destinationOf(asked: Request.Send, queue: RequestQueue): Destination<*, *> {
        val configure: PageBuilder.() -> Unit = {
            for ((name, value) in asked.query) query(name, value)
            for ((name, value) in asked.headers) header(name, value)
            for (id in asked.routes) routes(id)
            method = asked.method ?: method
            option(queue)
        }
        val typed = asked.typed ?: return Page(asked.path, configure)
        // Swift decodes the data. The route is here so that an error or a redirect is told as it is for Kotlin's typed pages.
        val route = Route<Unread, Unit>(typed.route, if (typed.hasData) Unread.serializer() else null, isIndex = typed.isIndex)
        return RoutePage(route, typed.segments, typed.splat, configure)
    }
}
