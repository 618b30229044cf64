package dev.turbostream.ktor

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ActionResult
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import io.ktor.client.HttpClient
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.request.forms.FormDataContent
import io.ktor.client.request.setBody
import io.ktor.http.ContentType
import io.ktor.http.Headers
import io.ktor.http.HttpMethod
import io.ktor.http.content.OutgoingContent
import io.ktor.http.content.TextContent
import io.ktor.http.parametersOf
import kotlinx.serialization.json.JsonElement

/**
 * Loads the data of one React Router or Remix site, from Remix 2 to React Router 8. It is safe to share between coroutines.
 * It is a [RouterClient] in Ktor's own types; use that for queries as values, scopes, generated pages and more settings.
 *
 * A `page` is a path or a URL as a browser shows it, escaped or not, with or without the basename. One outside the site is an
 * [IllegalArgumentException]. A failure to get an answer is a [RouterException] with the URL and the status.
 *
 * @param httpClient supplies the engine, cookies, authentication and timeouts. The caller owns it and closes it. See
 * [KtorTransport]. Unless its `HttpTimeout` limits a request or a socket, a server may be silent for 60 s.
 * @param baseUrl the origin that serves the data, followed by the site's basename if it has one.
 * @param format supplies plugins, limits and the settings for typed decoding.
 * @param style how the server names the data of its home page and of pages that end in a slash; null to find out.
 */
@Deprecated("Use RouterClient(httpClient, baseUrl), which takes a Page for each call.")
public class ReactRouterClient(
    httpClient: HttpClient,
    baseUrl: String,
    format: TurboStream = TurboStream.Default,
    style: DataUrlStyle? = null,
) {
    private val client = RouterClient(KtorTransport(httpClient, defersToHttpTimeout = true), baseUrl) {
        this.format = format
        this.style = style
    }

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
    ): R = client.load(pageOf(page, routes, headers, fromHtml)) { block(it) }

    /** Like [load], but returns when the whole response has arrived, so that classes may declare promises as plain fields. */
    public suspend fun loadSettled(
        page: String,
        routes: List<String> = emptyList(),
        headers: Headers = Headers.Empty,
        fromHtml: Boolean = false,
    ): RouterResult = client.loadSettled(pageOf(page, routes, headers, fromHtml))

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
    ): ActionResult = client.submit(
        Page(page) {
            this.method = method.value
            addHeaders(headers)
            ktor { if (this.method != HttpMethod.Get) setBody(body) }
        },
    )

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

    private fun pageOf(page: String, routeIds: List<String>, headers: Headers, fromHtml: Boolean): Page = Page(page) {
        this.fromHtml = fromHtml
        routeIds.forEach { routes(it) }
        addHeaders(headers)
    }

    private fun PageBuilder.addHeaders(headers: Headers) = headers.forEach { name, values -> values.forEach { header(name, it) } }
}
