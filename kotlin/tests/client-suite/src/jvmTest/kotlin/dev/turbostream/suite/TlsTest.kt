package dev.turbostream.suite

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.okhttp.OkHttpTransport
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Transport
import dev.turbostream.testing.obj
import dev.turbostream.testing.streamOf
import io.ktor.client.HttpClient
import io.ktor.client.engine.cio.CIO
import io.ktor.client.engine.java.Java
import io.ktor.client.engine.okhttp.OkHttp
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import mockwebserver3.Dispatcher
import mockwebserver3.MockResponse
import mockwebserver3.MockWebServer
import mockwebserver3.RecordedRequest
import mockwebserver3.SocketEffect
import okhttp3.OkHttpClient
import okhttp3.tls.HandshakeCertificates
import okhttp3.tls.HeldCertificate
import java.net.InetAddress
import java.util.concurrent.atomic.AtomicBoolean
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertIs
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.seconds

private const val REFUSED_STREAM = 7

/** TLS, with HTTP/2 for the engines that have it. */
class TlsTest {
    private val certificate = HeldCertificate.Builder().addSubjectAlternativeName("localhost").rsa2048().build()
    private val trust = HandshakeCertificates.Builder().addTrustedCertificate(certificate.certificate).build()
    private val okHttp = OkHttpClient.Builder().sslSocketFactory(trust.sslSocketFactory(), trust.trustManager).build()

    private val overOkHttp = mapOf<String, () -> Transport>(
        "OkHttp" to { OkHttpTransport(okHttp) },
        "Ktor/OkHttp" to { KtorTransport(HttpClient(OkHttp) { engine { preconfigured = okHttp } }) },
    )
    private val overHttp2 = overOkHttp + ("Ktor/Java" to { KtorTransport(javaClient()) })
    private val all =
        overHttp2 + ("Ktor/CIO" to { KtorTransport(HttpClient(CIO) { engine { https { trustManager = trust.trustManager } } }) })

    private fun javaClient() = HttpClient(Java) {
        engine {
            protocolVersion = java.net.http.HttpClient.Version.HTTP_2
            config { sslContext(trust.sslContext()) }
        }
    }

    private class Host(val server: MockWebServer, val network: Relay, transport: Transport) {
        val site = RouterClient(transport, "https://localhost:${network.port}")
        val impatient = RouterClient(transport, "https://localhost:${network.port}") { idleTimeout = 1.seconds }
    }

    /** A queue would not do: the server resets a stream before it takes that answer off the queue, so a quick retry gets it too. */
    private class RefusesOneStream : Dispatcher() {
        private val hasRefused = AtomicBoolean()

        override fun peek() = MockResponse.Builder()
            .apply { if (!hasRefused.getAndSet(true)) onRequestStart(SocketEffect.CloseStream(REFUSED_STREAM)) }.build()

        override fun dispatch(request: RecordedRequest) = MockResponse.Builder().body(streamOf(obj("data" to "done"))).build()
    }

    private class Answers(private val network: Relay) : Dispatcher() {
        override fun dispatch(request: RecordedRequest): MockResponse {
            val answer = MockResponse.Builder().addHeader("X-Remix-Response", "yes")
            return when (request.url.encodedPath) {
                "/moved.data" -> answer.code(302).addHeader("Location", "/version.data")
                "/away.data" -> answer.code(302).addHeader("Location", "https://other.example/")
                "/reset.data" -> answer.also { network.dropOpenConnections() }
                else -> answer.body(streamOf(obj("data" to request.version)))
            }.build()
        }
    }

    private fun onEach(transports: Map<String, () -> Transport>, test: suspend Host.() -> Unit) = runBlocking {
        for ((name, transport) in transports) {
            MockWebServer().use { server ->
                server.useHttps(HandshakeCertificates.Builder().heldCertificate(certificate).build().sslSocketFactory())
                server.start(InetAddress.getLoopbackAddress(), 0)
                Relay(server.port).use { relay ->
                    server.dispatcher = Answers(relay)
                    runCatching { Host(server, relay, transport()).test() }.onFailure { throw AssertionError("$name: $it", it) }
                }
            }
        }
    }

    @Test
    fun loadsRedirectsAndActions() = onEach(all) {
        assertEquals("/version", site.loadSettled("/moved").pageUrl?.takeLast(8))
        assertEquals("https://other.example/", assertIs<Redirect>(site.loadSettled("/away")).location)
        assertEquals(200, site.submit("/version", mapOf("a" to "b")).httpStatus)
        assertEquals(4, server.requestCount)
    }

    @Test
    fun actionsShareOneHttp2Connection() = onEach(overHttp2) {
        assertEquals(setOf("HTTP/2"), List(50) { site.submit("/version").data<String>() }.toSet())
        assertEquals(1, network.connections)
    }

    @Test
    fun anActionWhoseConnectionEndsIsNotRepeated() = onEach(overHttp2) {
        site.loadSettled("/version")
        assertFailure(Kind.Network, "may have run") { site.submit("/reset") }
        assertEquals(2, server.requestCount)
    }

    @Test
    fun anActionWhoseStreamIsRefusedIsSentAgain() = onEach(overHttp2) {
        site.loadSettled("/version")
        server.dispatcher = RefusesOneStream()
        assertEquals("done", site.submit("/act", mapOf("a" to "b")).data())
    }

    @Test
    fun aConnectionThatGoesSilentIsLeft() = onEach(overOkHttp) {
        site.loadSettled("/version")
        network.silenceOpenConnections()
        assertTrue(assertFailure(Kind.Network) { impatient.loadSettled("/version") }.isTimeout)
        // OkHttp gives the connection one second to answer a ping.
        delay(3000)
        assertEquals("HTTP/2" to 2, site.loadSettled("/version").data<String>() to network.connections)
    }
}
