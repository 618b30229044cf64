package dev.turbostream.ktor

import dev.turbostream.JsUndefined
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException.Kind
import io.ktor.client.plugins.HttpRequestRetry
import io.ktor.client.plugins.api.Send
import io.ktor.client.plugins.api.createClientPlugin
import io.ktor.client.request.forms.MultiPartFormDataContent
import io.ktor.client.request.forms.formData
import io.ktor.http.HttpMethod
import io.ktor.http.headersOf
import kotlinx.serialization.json.buildJsonObject
import kotlinx.serialization.json.put
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs

class SubmitTest {
    @Test
    fun eachBodyAndMethodIsReceivedExactlyOnce() = onEachServer {
        val key = newKey()
        val page = "/echo?count=$key"
        for (method in listOf(HttpMethod.Post, HttpMethod.Put, HttpMethod.Patch, HttpMethod.Delete)) {
            assertEquals(Sent(method.value, listOf("a=é &=+")), site.submit(page, mapOf("a" to "é &=+"), method).data())
        }
        assertEquals(Sent("POST", emptyList()), site.submit(page).data())
        assertEquals(listOf("""{"n":1}"""), site.submit(page, buildJsonObject { put("n", 1) }).data<Sent>().fields)
        val parts = formData {
            append("title", "Hi")
            append("file", "text".encodeToByteArray(), headersOf("Content-Disposition", "filename=\"a.txt\""))
        }
        assertEquals(listOf("title=Hi", "file=a.txt:text"), site.submit(page, MultiPartFormDataContent(parts)).data<Sent>().fields)
        assertEquals(7, countOf(key))
        assertFailsWith<IllegalArgumentException> { site.submit(page, method = HttpMethod.Get) }
    }

    @Test
    fun loginRedirectIsReturnedAndItsCookieKept() = onEachServer {
        val redirect = assertIs<Redirect>(client("basename", "/app").submit("/login", mapOf("user" to "ada")))
        assertEquals(address("basename") + "/app/account" to true, redirect.location to redirect.revalidate)
        assertEquals(Comment("ada", "Hello"), client("basename", "/app").submit("/articles/1", mapOf("text" to "Hello")).data())
    }

    @Test
    fun dataAndErrorsGoByShapeNotStatus() = onEachServer({ expectSuccess = true }) {
        val invalid = assertIs<RouteData>(site.submit("/articles/1", mapOf("text" to "")))
        assertEquals(422 to mapOf("problem" to "A comment needs text"), invalid.httpStatus to invalid.value)
        assertIs<RouteError.Thrown>(site.submit("/broken"))
        assertEquals(405, assertIs<RouteError.Response>(site.submit("/about")).status)
        if (canSend204) assertEquals(JsUndefined, assertIs<RouteData>(site.submit("/nothing")).value)
        if (router != "react-router-7.1") assertIs<RouteError.Thrown>(site.submit("/echo", headers = headersOf("Origin", elsewhere)))
    }

    @Test
    fun homeActionNeverReachesASplatRoute() = onEachServer {
        assertEquals(listOf("home", "root"), listOf("/?index", "/").map { client("splat").submit(it).data<String>() })
        val strict = client("noDotFiles")
        assertFailure(Kind.Http, "status 403") { strict.submit("/?index") }
        strict.loadSettled("/")
        assertEquals("home", strict.submit("/?index").data())
    }

    private val sendsAgain = createClientPlugin("SendsAgain") {
        on(Send) { request -> proceed(request).let { if (it.response.status.value == 401) proceed(request) else it } }
    }

    @Test
    fun neitherPluginsNorEnginesRepeatAnAction() = onEachEngine({
        install(HttpRequestRetry) { retryOnExceptionOrServerErrors(3) }
        install(sendsAgain)
    }) {
        val key = newKey()
        for (status in listOf(500, 401)) assertEquals(status, site.submit("/echo?count=$key&status=$status").httpStatus)
        // The first call leaves a connection to use again, which is when engines feel free to repeat a request.
        assertEquals(2, countOf(key))
        assertFailure(Kind.Network, "/drop.data") { odd.submit("/drop?count=$key", mapOf("a" to "b")) }
        assertEquals(3, countOf(key))
    }
}
