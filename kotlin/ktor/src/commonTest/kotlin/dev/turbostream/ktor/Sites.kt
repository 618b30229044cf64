package dev.turbostream.ktor

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.RouterException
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
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlin.random.Random
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Instant

/** The HTTP engines of this runtime. */
expect val engines: List<HttpClientEngineFactory<*>>

private val addresses = Json.decodeFromString<Map<String, String>>(environment("TURBO_STREAM_SITES")!!)
private val routers = listOf("remix-2.17", "react-router-7.1", "react-router-7.18", "react-router-8")

@Serializable data class Comment(val author: String, val text: String)

@Serializable class Article(val title: String, val published: Instant, val tags: Set<String>, val comments: List<JsPromise<Comment>>)

@Serializable data class Echo(val name: String?, val query: List<String>, val token: String?, val later: String?)

@Serializable data class Sent(val method: String, val fields: List<String>)

/** One engine's client, and the servers of one router. */
class Sites(val http: HttpClient, val router: String, scope: CoroutineScope) : CoroutineScope by scope {
    val oddities = addresses.getValue("oddities")
    val elsewhere = addresses.getValue("elsewhere")
    val site by lazy { client("plain") }
    val odd = ReactRouterClient(http, oddities)

    /** The request handler of 7.1 throws on such a status. */
    val canSend204 = router != "react-router-7.1"

    fun address(host: String) = addresses.getValue("$router/$host")

    fun client(host: String, basename: String = "", style: DataUrlStyle? = null) =
        ReactRouterClient(http, address(host) + basename, TurboStream.Default, style)

    fun newKey() = "k${Random.nextLong().toULong()}"

    suspend fun countOf(key: String) = http.get("$oddities/count?key=$key").bodyAsText().toInt()

    suspend fun release(key: String) = http.get("$oddities/release?key=$key")

    /** The server learns of a closed connection a moment after the client closed it. */
    suspend fun assertClosed(key: String) {
        withTimeoutOrNull(10_000) { while (countOf(key) > 0) delay(10) }
        assertEquals(0, countOf(key), "open responses")
    }
}

fun onEachEngine(configure: HttpClientConfig<*>.() -> Unit = {}, test: suspend Sites.() -> Unit) =
    onEach(routers.takeLast(1), configure, test)

fun onEachServer(configure: HttpClientConfig<*>.() -> Unit = {}, test: suspend Sites.() -> Unit) = onEach(routers, configure, test)

private fun onEach(routers: List<String>, configure: HttpClientConfig<*>.() -> Unit, test: suspend Sites.() -> Unit) =
    runTest(timeout = 4.minutes) {
        for (engine in engines) {
            for (router in routers) {
                val http = HttpClient(engine) {
                    install(HttpCookies)
                    configure()
                }
                try {
                    // Real time, and a scope that does not end while a coroutine of the client is left.
                    withContext(Dispatchers.Default) { Sites(http, router, this).test() }
                } catch (failure: Throwable) {
                    throw AssertionError("${engine::class.simpleName} on $router: $failure", failure)
                } finally {
                    http.close()
                }
            }
        }
    }

inline fun assertFailure(kind: RouterException.Kind, vararg parts: String, block: () -> Unit) =
    assertFailsWith<RouterException> { block() }.also {
        assertEquals(kind, it.kind, it.message)
        for (part in parts) assertContains(it.message!!, part)
    }
