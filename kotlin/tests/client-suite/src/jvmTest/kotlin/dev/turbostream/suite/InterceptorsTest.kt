package dev.turbostream.suite

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.okhttp.OkHttpTransport
import dev.turbostream.okhttp.loadBlocking
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.Transport
import io.ktor.client.HttpClient
import io.ktor.client.engine.okhttp.OkHttp
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.serialization.json.JsonElement
import okhttp3.Interceptor
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.RequestBody.Companion.toRequestBody
import okio.Buffer
import java.net.ServerSocket
import java.util.concurrent.CyclicBarrier
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertTrue

/** What an app's own OkHttp interceptors and threads can do to a call, on both transports that use OkHttp. */
class InterceptorsTest {
    private fun Request.rewritten() = newBuilder().url(url.toString().replace("/v1/", "/v2/")).build()

    private fun Request.signed() = body?.let { body ->
        newBuilder().method(method, Buffer().also(body::writeTo).readByteArray().toRequestBody(body.contentType())).build()
    } ?: this

    private fun Interceptor.Chain.retrying(request: Request) = runCatching { proceed(request) }.getOrNull()
        ?.let { response -> response.takeIf { it.code < 500 } ?: null.also { response.close() } } ?: proceed(request)

    private val interceptors = mapOf(
        "rewriting" to Interceptor { it.proceed(it.request().rewritten()) },
        "signing" to Interceptor { it.proceed(it.request().signed()) },
        "rewriting and signing" to Interceptor { it.proceed(it.request().rewritten().signed()) },
        "retrying" to Interceptor { it.retrying(it.request().rewritten().signed()) },
    )

    private fun onEach(test: suspend Sites.(RouterClient) -> Unit) = onSites {
        for ((name, interceptor) in interceptors) {
            val transports = mapOf<String, Transport>(
                "OkHttp" to OkHttpTransport(OkHttpClient.Builder().addInterceptor(interceptor).build()),
                "Ktor/OkHttp" to KtorTransport(HttpClient(OkHttp) { engine { addInterceptor(interceptor) } }),
            )
            for ((kind, transport) in transports) {
                runCatching { test(RouterClient(transport, oddities)) }.onFailure { throw AssertionError("$kind, $name: $it", it) }
            }
        }
    }

    @Test
    fun anActionRunsOnceWhateverAnInterceptorDoes() = onEach { client ->
        for (page in listOf("drop", "offline")) {
            // OkHttp retries only on a connection that has worked before.
            client.submit("/v1/act")
            val key = newKey()
            val failure = assertFailsWith<RouterException> { client.submit("/v1/$page?count=$key", mapOf("a" to "b")) }
            assertEquals(1, countOf(key), page)
            assertTrue(failure.actionMayHaveRun)
            assertFalse("AlreadySent" in failure.message!!, failure.message)
        }
    }

    @Test
    fun anActionThatFoundNoServerHasNotRun() = onEachTransport {
        val closed = ServerSocket(0).use { "http://127.0.0.1:${it.localPort}" }
        val failure = assertFailure(RouterException.Kind.Network) { RouterClient(transport, closed).submit("/act") }
        assertFalse(failure.actionMayHaveRun || "may have run" in failure.message!!, failure.message)
    }

    @Test
    fun blockingCallsEndOnEveryThreadOfTheDefaultDispatcher() = onEachTransport {
        val threads = maxOf(2, Runtime.getRuntime().availableProcessors())
        val allBlocked = CyclicBarrier(threads)
        val page = RoutePage(Route<JsonElement, Unit>("root", JsonElement.serializer()), listOf("fine"))
        val calls = List(threads) {
            async(Dispatchers.Default) {
                allBlocked.await()
                odd.loadBlocking(page).toString()
            }
        }
        assertEquals(setOf("""{"later":"done"}"""), calls.awaitAll().toSet())
    }
}
