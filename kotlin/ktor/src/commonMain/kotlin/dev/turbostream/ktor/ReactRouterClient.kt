package dev.turbostream.ktor

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.ktor.internal.Answer
import dev.turbostream.ktor.internal.DataUrlGuesser
import dev.turbostream.ktor.internal.Navigation
import dev.turbostream.ktor.internal.Transport
import dev.turbostream.reactrouter.ActionResult
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.Site
import io.ktor.client.HttpClient
import io.ktor.client.request.forms.FormDataContent
import io.ktor.http.ContentType
import io.ktor.http.Headers
import io.ktor.http.HttpMethod
import io.ktor.http.content.OutgoingContent
import io.ktor.http.content.TextContent
import io.ktor.http.parametersOf
import kotlinx.coroutines.coroutineScope
import kotlinx.serialization.json.JsonElement

/**
 * Loads the data of one React Router or Remix site, from Remix 2 to React Router 8. It is safe to share between coroutines.
 *
 * A `page` is a path or a URL as a browser shows it, escaped or not, with or without the basename. One outside the site is an
 * [IllegalArgumentException]. Every other failure is a [RouterException] with the URL and the status.
 *
 * @param httpClient supplies the engine, cookies, authentication and timeouts. The caller owns it and closes it. It gains one
 * interceptor, which leaves all other requests alone; make this client before [httpClient] is in use on other threads.
 * @param baseUrl the origin that serves the data, followed by the site's basename if it has one.
 * @param format supplies plugins, limits and the settings for typed decoding.
 * @param style how the server names the data of its home page and of pages that end in a slash; null to find out.
 */
public class ReactRouterClient(
    httpClient: HttpClient,
    baseUrl: String,
    format: TurboStream = TurboStream.Default,
    style: DataUrlStyle? = null,
) {
    private val site = Site(baseUrl)
    private val transport = Transport(httpClient, site, format)
    private val guesser = DataUrlGuesser(transport, style)

    /**
     * Requests [page], and runs [block] as soon as the root has arrived. Promises settle while it runs; when it ends,
     * the connection is closed and those still pending are cancelled.
     *
     * Up to 20 redirects within the site are followed. One that leaves it is not, and [block] gets the `Redirect`.
     *
     * @param routes the ids of the only loaders to run, until a redirect; empty for all.
     * @param fromHtml reads the HTML page in place of its `.data`, which also happens when a host answers that with a plain 404.
     */
    public suspend fun <R> load(
        page: String,
        routes: List<String> = emptyList(),
        headers: Headers = Headers.Empty,
        fromHtml: Boolean = false,
        block: suspend (RouterResult) -> R,
    ): R = open(page, routes, headers, fromHtml) { block(it.result) }

    /** Like [load], but returns when the whole response has arrived, so that classes may declare promises as plain fields. */
    public suspend fun loadSettled(
        page: String,
        routes: List<String> = emptyList(),
        headers: Headers = Headers.Empty,
        fromHtml: Boolean = false,
    ): RouterResult = open(page, routes, headers, fromHtml, Answer::settled)

    /**
     * Calls the action of [page] with [body], such as a `MultiPartFormDataContent`, and waits for its whole answer.
     * An index route's action needs `?index` in [page].
     *
     * A redirect is returned, not followed. The action is never sent twice, whatever the client's retry settings.
     *
     * @param method POST, PUT, PATCH or DELETE.
     */
    public suspend fun submit(
        page: String,
        body: OutgoingContent,
        method: HttpMethod = HttpMethod.Post,
        headers: Headers = Headers.Empty,
    ): ActionResult {
        require(method in ACTION_METHODS) { "An action takes POST, PUT, PATCH or DELETE, not ${method.value}." }
        val target = site.page(page)
        val url = target.dataUrl(guesser.styleFor(target), emptyList())
        return coroutineScope { transport.act(this, target, url, headers, method, body).use { it.settled() as ActionResult } }
    }

    /** Like the other [submit], with a URL-encoded form. */
    public suspend fun submit(
        page: String,
        form: Map<String, String> = emptyMap(),
        method: HttpMethod = HttpMethod.Post,
        headers: Headers = Headers.Empty,
    ): ActionResult = submit(page, FormDataContent(parametersOf(form.mapValues { listOf(it.value) })), method, headers)

    /** Like the other [submit], with a JSON body. */
    public suspend fun submit(
        page: String,
        json: JsonElement,
        method: HttpMethod = HttpMethod.Post,
        headers: Headers = Headers.Empty,
    ): ActionResult = submit(page, TextContent(json.toString(), ContentType.Application.Json), method, headers)

    /** Like [load], for a caller that cannot keep a block running: the connection stays open to the stream's end. */
    @InternalTurboStreamApi
    public suspend fun loadToEnd(page: String, routes: List<String>, headers: Headers, onRoot: (RouterResult) -> Unit) {
        open(page, routes, headers, fromHtml = false) {
            onRoot(it.result)
            it.settled()
        }
    }

    private suspend fun <R> open(page: String, routes: List<String>, headers: Headers, fromHtml: Boolean, read: suspend (Answer) -> R): R =
        coroutineScope { Navigation(this, site, transport, guesser, headers, fromHtml).open(site.page(page), routes).use { read(it) } }
}

private val ACTION_METHODS = listOf(HttpMethod.Post, HttpMethod.Put, HttpMethod.Patch, HttpMethod.Delete)
