package dev.turbostream.suite

import dev.turbostream.TurboStream
import dev.turbostream.ktor.ReactRouterClient
import dev.turbostream.ktor.ktor
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.RouterException.Kind
import io.ktor.client.plugins.HttpResponseValidator
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.plugins.api.createClientPlugin
import io.ktor.client.plugins.onUpload
import io.ktor.client.plugins.timeout
import io.ktor.client.request.forms.MultiPartFormDataContent
import io.ktor.client.request.forms.formData
import io.ktor.http.HttpMethod
import io.ktor.http.headersOf
import kotlinx.coroutines.delay
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.buildJsonObject
import kotlinx.serialization.json.put
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertTrue

/** What only Ktor has: its plugins, and the client in its own types. */
class KtorTest {
    @Serializable class Token(val token: String)

    private class AppFailure(cause: Throwable? = null) : Exception(cause)

    @Suppress("DEPRECATION")
    @Test
    fun clientInKtorsTypes() = onEachEngine {
        val client = ReactRouterClient(http, address("plain"), TurboStream.Default, DataUrlStyle.Dot)
        val token = headersOf("X-Token", "t")
        assertEquals("t", client.load("/echo", listOf("routes/echo"), token, fromHtml = false) { it.data<Token>().token })
        assertEquals("t", client.loadSettled("/echo", headers = token, fromHtml = true).data<Echo>("routes/echo").token)
        assertEquals(Sent("PUT", listOf("a=é")), client.submit("/echo", mapOf("a" to "é"), HttpMethod.Put).data())
        assertEquals(listOf("""{"n":1}"""), client.submit("/echo", buildJsonObject { put("n", 1) }).data<Sent>().fields)
        val parts = formData { append("file", "text".encodeToByteArray(), headersOf("Content-Disposition", "filename=\"a.txt\"")) }
        assertEquals(listOf("file=a.txt:text"), client.submit("/echo", MultiPartFormDataContent(parts)).data<Sent>().fields)
        assertFailsWith<IllegalArgumentException> { client.submit("/echo", method = HttpMethod.Get) }
    }

    @Test
    fun aValidatorsFailureKeepsTheStatusAndRedirectsWork() = onEachEngine({
        HttpResponseValidator {
            validateResponse { if (it.status.value >= 300) throw AppFailure() }
            handleResponseExceptionWithRequest { cause, _ -> throw AppFailure(cause) }
        }
    }) {
        for ((status, load) in mapOf(404 to suspend { site.loadSettled("/articles/9") }, 403 to suspend { odd.loadSettled("/proxy") })) {
            val failure = assertFailure(Kind.Http) { load() }
            assertEquals(status, failure.status)
            assertIs<AppFailure>(failure.cause)
        }
        assertEquals("$oddities/fine", odd.loadSettled("/moved?to=/fine").pageUrl)
        assertEquals("users", client("noData").loadSettled("/users").data("routes/users"))
    }

    @Test
    fun aCancelledLoadDoesNotFailTheNext() = onEachEngine {
        repeat(5) {
            withTimeoutOrNull(30) { odd.loadSettled("/late") }
            // By then the engine has finished that transfer, and is free to use its handle again.
            delay(150)
            assertEquals("$oddities/fine", odd.loadSettled("/fine").pageUrl)
        }
    }

    @Test
    fun whatAPluginThrowsIsNoNetworkFault() = onEachEngine({
        install(createClientPlugin("Offline") { onRequest { _, _ -> throw AppFailure() } })
    }) {
        assertFailsWith<AppFailure> { site.loadSettled("/about") }
    }

    @Test
    fun oneRequestCanBeConfigured() = onEachEngine({ install(HttpTimeout) }) {
        assertTrue(assertFailure(Kind.Network) { odd.loadSettled("/silent") { ktor { timeout { requestTimeoutMillis = 200 } } } }.isTimeout)
        var sent = 0L
        site.submit("/echo", mapOf("a" to "x".repeat(99_998))) { ktor { onUpload { bytes, _ -> sent = bytes } } }
        assertEquals(100_000, sent)
    }
}
