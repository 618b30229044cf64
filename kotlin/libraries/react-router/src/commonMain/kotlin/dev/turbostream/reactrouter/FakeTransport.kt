package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.client.ROUTER_HEADER
import dev.turbostream.reactrouter.internal.fake.FakeStreams
import dev.turbostream.reactrouter.internal.result.ERROR_RESPONSE_TYPE
import dev.turbostream.reactrouter.internal.url.Address
import dev.turbostream.reactrouter.internal.url.Site
import dev.turbostream.reactrouter.internal.url.SitePage
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update
import kotlinx.serialization.KSerializer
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
 * fake.answer(ArticlePage(id = 1), Article("Hello", JsPromise(comments)))
 * val site = RouterClient(fake, "https://example.com")
 * ```
 *
 * A `page` is a generated page or a path. One without a query answers for any query. The answer that was set last counts, but
 * the data of a page's routes adds up, so that a page can come with its layouts. A page without an answer gives the router's 404.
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

    /** The requests that a rule is for. [isAction] is null for both loads and submits. */
    private class Target(val page: SitePage, val isAction: Boolean?) {
        fun fits(asked: Address, isAction: Boolean): Boolean {
            val address = page.address
            val isSamePage = address.path.trimEnd('/') == asked.path.trimEnd('/') && address.query in listOf("", asked.query)
            return isSamePage && (this.isAction == null || this.isAction == isAction)
        }
    }

    private sealed class Rule(val target: Target) {
        class Data(target: Target, val routeId: String, val data: JsonElement) : Rule(target)

        class Response(target: Target, val respond: (isAction: Boolean) -> TransportResponse) : Rule(target)

        class Hold(target: Target, val until: Job) : Rule(target)
    }

    private val site = Site("https://example.com/${basename.trim('/')}")
    private val rules = MutableStateFlow(emptyList<Rule>())
    private val received = MutableStateFlow(emptyList<TransportRequest>())

    /** The requests so far, oldest first. */
    public val requests: List<TransportRequest> get() = received.value

    /** Answers a load of [page] with the JSON [text] as the data of the route [routeId]. */
    public fun answerJson(page: String, text: String, routeId: String = "route") {
        add(Rule.Data(Target(site.page(page), isAction = false), routeId, json.parseToJsonElement(text)))
    }

    /** Answers a load of [page] with [data] as that of the route [routeId]. */
    public inline fun <reified T> answer(page: String, data: T, routeId: String = "route") {
        answerJson(page, json.encodeToString(data), routeId)
    }

    /** Answers a load of [page] with [data] as that of its route. */
    public fun <D> answer(page: RoutePage<D, *>, data: D) {
        answerLayout(page, page.route, data)
    }

    /** Answers a load of [page] with [data] as that of [route], which is one of its parents. */
    public fun <D> answerLayout(page: Destination<*, *>, route: Route<D, *>, data: D) {
        add(Rule.Data(Target(site.pageOf(page), isAction = false), route.id, encode(route.loader, data)))
    }

    /** Answers a submit to [page] with the JSON [text]. */
    public fun answerActionJson(page: String, text: String) {
        answerActionJson(page, text, status = 200)
    }

    /** Like the other [answerActionJson], for an action that returns its data with a [status], such as 422. */
    public fun answerActionJson(page: String, text: String, status: Int) {
        answerSubmit(site.page(page), json.parseToJsonElement(text), status)
    }

    /** Answers a submit to [page] with [data] as that of its action. */
    public fun <A> answerAction(page: RoutePage<*, A>, data: A) {
        answerAction(page, data, status = 200)
    }

    /** Like the other [answerAction], for an action that returns its data with a [status], such as 422. */
    public fun <A> answerAction(page: RoutePage<*, A>, data: A, status: Int) {
        answerSubmit(site.pageOf(page), encode(page.route.action, data), status)
    }

    /** Answers a submit to [page] with [data]. */
    public inline fun <reified T> answerAction(page: String, data: T) {
        answerActionJson(page, json.encodeToString(data))
    }

    /** Answers any call of [page] with a redirect. */
    public fun redirect(page: String, to: String) {
        addRedirect(Target(site.page(page), isAction = null), to)
    }

    /** Like [redirect], for loads alone. */
    public fun redirectLoad(page: String, to: String) {
        addRedirect(Target(site.page(page), isAction = false), to)
    }

    /** Like [redirect], for submits alone. */
    public fun redirectAction(page: String, to: String) {
        addRedirect(Target(site.page(page), isAction = true), to)
    }

    /** Fails any call of [page] as a route that throws a response with [status] and [message] does, or without a status as the network does. */
    public fun fail(page: String, status: Int? = null, message: String = "The fake transport was told to fail") {
        val target = Target(site.page(page), isAction = null)
        add(Rule.Response(target) { isAction -> thrown(status ?: throw TransportException(message), message, isAction) })
    }

    /** Holds back the answers to loads of [page] until the job [until] has completed, so that a test can look at a waiting screen. */
    public fun hold(page: Destination<*, *>, until: Job) {
        add(Rule.Hold(Target(site.pageOf(page), isAction = false), until))
    }

    /** Like [hold], for submits to [page]. */
    public fun holdAction(page: Destination<*, *>, until: Job) {
        add(Rule.Hold(Target(site.pageOf(page), isAction = true), until))
    }

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        received.update { it + request }
        val isAction = request.method != "GET"
        val asked = site.page(request.url.removePrefix(Site(request.url).origin)).address
        fun fitting(): List<Rule> = rules.value.filter { it.target.fits(asked, isAction) }
        for (hold in fitting().filterIsInstance<Rule.Hold>()) hold.until.join()
        read(responseOf(fitting(), isAction) ?: thrown(404, "The fake transport has no answer for ${asked.path}", isAction))
    }

    private fun responseOf(fitting: List<Rule>, isAction: Boolean): TransportResponse? {
        val last = fitting.lastOrNull { it !is Rule.Hold } ?: return null
        if (last is Rule.Response) return last.respond(isAction)
        val routes = fitting.takeLastWhile { it !is Rule.Response }.filterIsInstance<Rule.Data>()
        return response(200, JsonObject(routes.associate { it.routeId to objectOf("data", it.data) }))
    }

    private fun <T> encode(serializer: KSerializer<T>?, data: T): JsonElement =
        if (serializer == null) JsonNull else json.encodeToJsonElement(serializer, data)

    private fun answerSubmit(page: SitePage, data: JsonElement, status: Int) {
        add(Rule.Response(Target(page, isAction = true)) { response(status, objectOf("data", data)) })
    }

    private fun addRedirect(target: Target, to: String) {
        add(Rule.Response(target) { response(202, objectOf("redirect", JsonPrimitive(to))) })
    }

    private fun add(rule: Rule) {
        rules.update { it + rule }
    }

    private fun thrown(status: Int, message: String, isAction: Boolean): TransportResponse {
        val fields = mapOf(
            "__type" to JsonPrimitive(ERROR_RESPONSE_TYPE),
            "status" to JsonPrimitive(status),
            "data" to JsonPrimitive(message),
        )
        val error = objectOf("error", JsonObject(fields))
        return response(status, if (isAction) error else objectOf("root", error))
    }

    private fun objectOf(key: String, value: JsonElement): JsonObject = JsonObject(mapOf(key to value))

    private fun response(status: Int, root: JsonElement): TransportResponse =
        TransportResponse(status, HeaderList(listOf(ROUTER_HEADER to "yes")), streams.streamOf(root))
}
