package dev.turbostream.apple.bridge

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.http.CookieJar
import dev.turbostream.reactrouter.internal.http.CookieKeeper
import kotlin.time.Duration.Companion.seconds

/** Kotlin's client, over Swift's transport. */
internal class SwiftClient(request: Call.Connect) {
    val cookies: CookieJar = CookieJar(request.cookies)

    val site: RouterClient = RouterClient(SwiftTransport, request.baseUrl) {
        cookies = keeperOf(this@SwiftClient.cookies)
        contract = request.settings.contract
        format = request.format.build()
        idleTimeout = request.idleSeconds.seconds
        style = DataUrlStyle.entries.find { it.name.equals(request.settings.style, ignoreCase = true) }
        hasDataUrls = request.settings.hasDataUrls
        basename = request.settings.basename
        followRedirects = request.settings.followsRedirects
    }

    /** Calls [deliver] once, and returns when the response has ended. */
    suspend fun send(request: Wait.Send, queue: RequestQueue, deliver: (RouterResult) -> Unit) {
        val page = request.page.toDestination(queue)
        when {
            request.page.method != null -> deliver(resultOf(site.submit(page, ActionBody.form())))
            request.waitsForEnd -> deliver(site.loadSettled(page) as RouterResult)
            else -> site.loadAsFlow(page) { this }.collect(deliver)
        }
    }

    private fun resultOf(submitted: Any?): RouterResult = if (submitted is Submitted<*>) submitted.result else submitted as RouterResult
}

private fun keeperOf(jar: CookieJar): CookieKeeper = object : CookieKeeper {
    override fun around(transport: Transport): Transport = jar.around(transport)

    override suspend fun clear() = jar.clear()
}
