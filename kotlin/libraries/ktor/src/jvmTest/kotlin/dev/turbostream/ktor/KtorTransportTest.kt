package dev.turbostream.ktor

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.suite.assertFailure
import dev.turbostream.suite.loadSettled
import dev.turbostream.suite.onSites
import dev.turbostream.suite.submit
import io.ktor.client.HttpClient
import io.ktor.client.engine.mock.MockEngine
import io.ktor.client.engine.mock.respond
import io.ktor.client.engine.okhttp.OkHttp
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.plugins.HttpTimeoutConfig
import io.ktor.client.plugins.auth.Auth
import io.ktor.client.plugins.auth.providers.BearerTokens
import io.ktor.client.plugins.auth.providers.bearer
import io.ktor.client.request.get
import io.ktor.http.HttpStatusCode
import io.ktor.http.headersOf
import io.ktor.util.toMap
import io.ktor.utils.io.ByteChannel
import io.ktor.utils.io.writeFully
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.test.StandardTestDispatcher
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withTimeoutOrNull
import java.util.concurrent.TimeUnit
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.minutes

/** What needs a plugin or an engine that only the JVM has. The module client-suite has the rest. */
class KtorTransportTest {
    @Test
    fun anOkHttpEngineThatFollowsRedirectsDoesNotFollowOurs() = onSites {
        val key = newKey()
        HttpClient(OkHttp) {
            install(HttpTimeout) { socketTimeoutMillis = 5000 }
            engine { config { followRedirects(true) } }
        }.use { following ->
            assertEquals(200, following.get("$oddities/moved?to=/html").status.value)
            val result = RouterClient(following, oddities).loadSettled("/moved") { query("to", "$elsewhere/fine?count=$key") }
            assertEquals("$elsewhere/fine?count=$key" to 0, assertIs<Redirect>(result).location to countOf(key))
        }
    }

    @Test
    fun aCallCanBeMarkedAsTheRefresh() = onSites {
        lateinit var client: RouterClient
        val tokens = mutableListOf("stale", "good")
        HttpClient(OkHttp) {
            install(Auth) {
                bearer {
                    loadTokens { BearerTokens("old", null) }
                    refreshTokens {
                        assertFailure(Kind.Http, "401") { client.submit("/protected") { ktor { markAsRefreshTokenRequest() } } }
                        BearerTokens(tokens.removeAt(0), null)
                    }
                }
            }
        }.use { http ->
            client = RouterClient(http, oddities)
            assertFailure(Kind.Http, "401") { client.submit("/protected") }
            assertEquals("done", client.submit("/protected").data())
        }
    }

    @Suppress("DEPRECATION")
    @Test
    fun mockEngineSeesParametersByName() = runBlocking {
        val engine = MockEngine { respond("[{}]") }
        ReactRouterClient(HttpClient(engine), "https://example.com").loadSettled("/a?q=x%26y&tag=1&tag=2&flag", listOf("routes/a"))
        val parameters = engine.requestHistory.single().url.parameters.toMap()
        assertEquals(
            mapOf("q" to listOf("x&y"), "tag" to listOf("1", "2"), "flag" to listOf(), "_routes" to listOf("routes/a")),
            parameters,
        )
    }

    @Test
    fun anEnginesOwnCancellationRepeatsALoadAFewTimesAndAnActionNever() = runBlocking {
        var requests = 0
        fun siteThatCancels(times: Int): RouterClient {
            requests = 0
            val engine = MockEngine { if (++requests <= times) throw CancellationException("An earlier request's") else respond("[{}]") }
            return RouterClient(KtorTransport(HttpClient(engine)), "https://example.com")
        }
        assertEquals("https://example.com/a", siteThatCancels(times = 2).loadSettled("/a").pageUrl)
        assertEquals(3, requests)
        assertFailure(Kind.Network) { siteThatCancels(times = Int.MAX_VALUE).loadSettled("/a") }
        assertEquals(6, requests)
        assertFailure(Kind.Network) { siteThatCancels(times = 1).submit("/a") }
        assertEquals(1, requests)
    }

    @Test
    fun aBodyThatIsLeftUnreadDoesNotKeepTheHttpClientFromClosing() = runBlocking {
        suspend fun assertClosesAfter(status: HttpStatusCode, call: suspend RouterClient.() -> Unit) {
            val endless = ByteChannel()
            val server = launch { runCatching { while (true) endless.writeFully(ByteArray(64 * 1024)) } }
            val http = HttpClient(MockEngine { respond(endless, status, headersOf("Location", "https://example.org/")) })
            RouterClient(http, "https://example.com").call()
            http.close()
            val hasClosed = withTimeoutOrNull(10_000) { http.coroutineContext.job.join() } != null
            server.cancel()
            assertTrue(hasClosed, "$status")
        }
        assertClosesAfter(HttpStatusCode.BadGateway) { assertFailure(Kind.Http, "status 502") { loadSettled("/a") } }
        assertClosesAfter(HttpStatusCode.Found) { assertIs<Redirect>(loadSettled("/a")) }
    }

    @Test
    fun okHttpsCallTimeoutIsATimeout() = onSites {
        HttpClient(OkHttp) { engine { config { callTimeout(200, TimeUnit.MILLISECONDS) } } }.use { impatient ->
            assertTrue(assertFailure(Kind.Network) { RouterClient(impatient, oddities).loadSettled("/silent") }.isTimeout)
        }
    }

    @Test
    fun onlyALimitOnTheRequestOrOnSilenceReplacesTheOldClientsIdleTimeout() = runTest {
        suspend fun endsAfter(configure: HttpTimeoutConfig.() -> Unit): Boolean {
            val engine = MockEngine.create {
                dispatcher = StandardTestDispatcher(testScheduler)
                addHandler { awaitCancellation() }
            }
            val transport = KtorTransport(HttpClient(engine) { install(HttpTimeout, configure) }, defersToHttpTimeout = true)
            val client = RouterClient(transport, "https://example.com") { context = EmptyCoroutineContext }
            return try {
                withTimeoutOrNull(5.minutes) { client.loadSettled("/a") } != null
            } catch (failure: RouterException) {
                failure.isTimeout
            }
        }
        assertTrue(endsAfter { connectTimeoutMillis = 1000 })
        assertFalse(endsAfter { socketTimeoutMillis = 600_000 })
    }
}
