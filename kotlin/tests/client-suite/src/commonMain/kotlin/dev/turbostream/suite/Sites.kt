package dev.turbostream.suite

import dev.turbostream.JsPromise
import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Transport
import dev.turbostream.testing.environment
import io.ktor.client.HttpClient
import io.ktor.client.HttpClientConfig
import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.plugins.cookies.HttpCookies
import io.ktor.client.request.get
import io.ktor.client.statement.bodyAsText
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlin.random.Random
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds
import kotlin.time.Instant

/** The HTTP engines of this runtime. */
expect val engines: List<HttpClientEngineFactory<*>>

/** Makers of the transports that are not Ktor's, each with a cookie jar of its own. */
expect val otherTransports: Map<String, () -> Transport>

private val addresses = Json.decodeFromString<Map<String, String>>(environment("TURBO_STREAM_SITES")!!)
private val routers = listOf("remix-2.17", "react-router-7.1", "react-router-7.18", "react-router-8")

@Serializable data class Comment(val author: String, val text: String)

@Serializable class Article(val title: String, val published: Instant, val tags: Set<String>, val comments: List<JsPromise<Comment>>)

@Serializable data class Echo(val name: String?, val query: List<String>, val token: String?, val later: String?)

@Serializable data class Sent(val method: String, val fields: List<String>)

/** One transport, and the servers of one router. [http] is what a Ktor transport uses, and what asks the probes. */
class Sites(val transport: Transport, val http: HttpClient, val router: String, scope: CoroutineScope) : CoroutineScope by scope {
    val oddities = addresses.getValue("oddities")
    val elsewhere = addresses.getValue("elsewhere")
    val site by lazy { client("plain") }
    val odd = RouterClient(transport, oddities)

    val isCurl = http.engine::class.simpleName == "CurlClientEngine"

    /** Ktor's Curl engine cannot stop a transfer until its next bytes arrive. */
    val ticks = if (isCurl) "&ticks=1" else ""

    /** The request handler of 7.1 throws on such a status. */
    val canSend204 = router != "react-router-7.1"

    fun address(host: String) = addresses.getValue("$router/$host")

    fun client(host: String, basename: String = "", style: DataUrlStyle? = null) =
        RouterClient(transport, address(host) + basename) { this.style = style }

    fun jsonSite(name: String) = RouterClient(transport, addresses.getValue(name))

    fun newKey() = "k${Random.nextLong().toULong()}"

    suspend fun countOf(key: String, probe: HttpClient = http) = probe.get("$oddities/count?key=$key").bodyAsText().toInt()

    suspend fun release(key: String) = http.get("$oddities/release?key=$key")

    /** The server learns of a closed connection a moment after the client closed it. */
    suspend fun assertClosed(key: String) = HttpClient(engines.first()).use { probe ->
        withTimeoutOrNull(10_000) { while (countOf(key, probe) > 0) delay(10) }
        assertEquals(0, countOf(key, probe), "open responses")
    }
}

typealias KtorSetup = HttpClientConfig<*>.() -> Unit

fun onEachEngine(configure: KtorSetup = {}, test: suspend Sites.() -> Unit) = onEach(routers.takeLast(1), configure, emptyMap(), test)

fun onEachTransport(
    configure: KtorSetup = {
    },
    test: suspend Sites.() -> Unit,
) = onEach(routers.takeLast(1), configure, otherTransports, test)

fun onEachServer(configure: KtorSetup = {}, test: suspend Sites.() -> Unit) = onEach(routers, configure, otherTransports, test)

private fun onEach(routers: List<String>, configure: KtorSetup, others: Map<String, () -> Transport>, test: suspend Sites.() -> Unit) =
    runTest(timeout = 4.minutes) {
        val setups =
            engines.map { Triple("Ktor/${it::class.simpleName}", it, null) } + others.map { Triple(it.key, engines.first(), it.value) }
        for ((name, engine, makeOther) in setups) {
            for (router in routers) {
                val sent = SentRequests()
                val http = HttpClient(engine) {
                    install(HttpCookies)
                    install(sent.plugin)
                    configure()
                }
                try {
                    // Real time, and a scope that does not end while a coroutine of the client is left.
                    withContext(Dispatchers.Default) {
                        // Its own timeout, so that a test that hangs is named too.
                        withTimeout(90.seconds) { Sites(makeOther?.invoke() ?: KtorTransport(http), http, router, this).test() }
                    }
                    sent.awaitCleanUp()
                } catch (failure: Throwable) {
                    throw AssertionError("$name on $router: $failure", failure)
                } finally {
                    http.close()
                }
            }
        }
    }

// Most tests need no option.

suspend fun <R> RouterClient.load(path: String, fromHtml: Boolean = false, block: suspend (RouterResult) -> R) =
    load(Page(path) { this.fromHtml = fromHtml }) { block(it) }

suspend fun RouterClient.loadSettled(path: String, fromHtml: Boolean = false, configure: PageBuilder.() -> Unit = {}) = loadSettled(
    Page(path) {
        this.fromHtml = fromHtml
        configure()
    },
)

suspend fun RouterClient.submit(path: String, form: Map<String, String> = emptyMap(), configure: PageBuilder.() -> Unit = {}) =
    submit(Page(path, configure), form)

inline fun assertFailure(kind: RouterException.Kind, vararg parts: String, block: () -> Unit) =
    assertFailsWith<RouterException> { block() }.also {
        assertEquals(kind, it.kind, it.message)
        for (part in parts) assertContains(it.message!!, part)
    }
