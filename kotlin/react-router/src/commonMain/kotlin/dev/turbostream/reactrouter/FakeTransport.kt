package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.client.ROUTER_HEADER
import dev.turbostream.reactrouter.internal.fake.FakeStreams
import dev.turbostream.reactrouter.internal.result.ERROR_RESPONSE_TYPE
import dev.turbostream.reactrouter.internal.url.Site
import dev.turbostream.reactrouter.internal.url.SitePage
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/**
 * A site without a server, for tests.
 *
 * ```
 * val comments = CompletableDeferred<List<Comment>>()
 * val fake = FakeTransport()
 * fake.answer("/articles/1", Article("Hello", JsPromise(comments)))
 * val site = RouterClient(fake, "https://example.com")
 * ```
 *
 * A `page` is a path. One without a query answers for any query, and the answer that was set last counts. A page without an
 * answer gives the router's 404.
 *
 * A `JsPromise` in an answer stays pending until its `Deferred` completes, and is rejected if that fails. In JSON text, any value
 * fills a `JsPromise` as a resolved one.
 *
 * @param json writes the classes that are given as answers.
 * @param basename that of the client's base URL, if it has one.
 */
public class FakeTransport(json: Json = Json, basename: String = "") : Transport {
    private val streams = FakeStreams(json)

    @PublishedApi
    internal val json: Json = streams.json

    private class Rule(val page: SitePage, val isAction: Boolean?, val respond: (isAction: Boolean) -> TransportResponse)

    private val site = Site("https://example.com/${basename.trim('/')}")
    private val rules = MutableStateFlow(emptyList<Rule>())
    private val received = MutableStateFlow(emptyList<TransportRequest>())

    /** The requests so far, oldest first. */
    public val requests: List<TransportRequest> get() = received.value

    /** Answers a load of [page] with the JSON [text] as the data of the route [routeId]. */
    public fun answerJson(page: String, text: String, routeId: String = "route") {
        answerLoad(site.page(page), routeId, json.parseToJsonElement(text))
    }

    /** Answers a load of [page] with [data] as that of the route [routeId]. */
    public inline fun <reified T> answer(page: String, data: T, routeId: String = "route") {
        answerJson(page, json.encodeToString(data), routeId)
    }

    /** Answers a load of [page] with [data] as that of its route. */
    public fun <D> answer(page: RoutePage<D, *>, data: D) {
        answerLoad(site.pageOf(page), page.route.id, page.route.loader?.let { json.encodeToJsonElement(it, data) } ?: JsonNull)
    }

    /** Answers a submit to [page] with the JSON [text]. */
    public fun answerActionJson(page: String, text: String) {
        answerSubmit(site.page(page), json.parseToJsonElement(text))
    }

    /** Answers a submit to [page] with [data] as that of its action. */
    public fun <A> answerAction(page: RoutePage<*, A>, data: A) {
        answerSubmit(site.pageOf(page), page.route.action?.let { json.encodeToJsonElement(it, data) } ?: JsonNull)
    }

    /** Answers a submit to [page] with [data]. */
    public inline fun <reified T> answerAction(page: String, data: T) {
        answerActionJson(page, json.encodeToString(data))
    }

    /** Answers any call of [page] with a redirect. */
    public fun redirect(page: String, to: String) {
        add(site.page(page), isAction = null) { response(202, JsonObject(mapOf("redirect" to JsonPrimitive(to)))) }
    }

    /** Fails any call of [page] as a route that throws a response with [status] and [message] does, or without a status as the network does. */
    public fun fail(page: String, status: Int? = null, message: String = "The fake transport was told to fail") {
        add(site.page(page), isAction = null) { isAction -> thrown(status ?: throw TransportException(message), message, isAction) }
    }

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        received.update { it + request }
        val isAction = request.method != "GET"
        val asked = site.page(request.url.removePrefix(Site(request.url).origin)).address
        val rule = rules.value.findLast {
            val address = it.page.address
            val fitsMethod = it.isAction == null || it.isAction == isAction
            fitsMethod && address.path.trimEnd('/') == asked.path.trimEnd('/') && address.query in listOf("", asked.query)
        }
        read(rule?.respond?.invoke(isAction) ?: thrown(404, "The fake transport has no answer for ${asked.path}", isAction))
    }

    private fun answerLoad(page: SitePage, routeId: String, data: JsonElement) {
        add(page, isAction = false) { response(200, JsonObject(mapOf(routeId to JsonObject(mapOf("data" to data))))) }
    }

    private fun answerSubmit(page: SitePage, data: JsonElement) {
        add(page, isAction = true) { response(200, JsonObject(mapOf("data" to data))) }
    }

    private fun add(page: SitePage, isAction: Boolean?, respond: (Boolean) -> TransportResponse) {
        rules.update { it + Rule(page, isAction, respond) }
    }

    private fun thrown(status: Int, message: String, isAction: Boolean): TransportResponse {
        val fields = mapOf(
            "__type" to JsonPrimitive(ERROR_RESPONSE_TYPE),
            "status" to JsonPrimitive(status),
            "data" to JsonPrimitive(message),
        )
        val error = JsonObject(mapOf("error" to JsonObject(fields)))
        return response(status, if (isAction) error else JsonObject(mapOf("root" to error)))
    }

    private fun response(status: Int, root: JsonElement): TransportResponse =
        TransportResponse(status, HeaderList(listOf(ROUTER_HEADER to "yes")), streams.streamOf(root))
}
