package dev.turbostream.suite

import dev.turbostream.JsUndefined
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import io.ktor.client.plugins.HttpRequestRetry
import io.ktor.client.plugins.api.Send
import io.ktor.client.plugins.api.createClientPlugin
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.buildJsonObject
import kotlinx.serialization.json.put
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertTrue

class SubmitTest {
    @Test
    fun eachBodyAndMethodIsReceivedExactlyOnce() = onEachServer {
        val key = newKey()
        val page = "/echo?count=$key"
        for (verb in listOf("POST", "PUT", "PATCH", "DELETE")) {
            assertEquals(Sent(verb, listOf("a=é &=+")), site.submit(page, mapOf("a" to "é &=+")) { method = verb }.data())
        }
        assertEquals(Sent("POST", emptyList()), site.submit(Page(page)).data())
        assertEquals(listOf("""{"n":1}"""), site.submit(Page(page), buildJsonObject { put("n", 1) }).data<Sent>().fields)
        val parts = ActionBody.multipart {
            field("title", "Hi")
            file("file", "a.txt", "text".encodeToByteArray())
        }
        assertEquals(listOf("title=Hi", "file=a.txt:text"), site.submit(Page(page), parts).data<Sent>().fields)
        assertEquals(listOf("title=Hi", "tags=a", "tags=b", "draft=false"), site.submit(Page(page), NewPost("Hi")).data<Sent>().fields)
        assertEquals(listOf("a=1", "b=2", "a=3"), site.submit(Page(page), listOf("a" to 1, "b" to 2, "a" to 3)).data<Sent>().fields)
        assertFailsWith<IllegalArgumentException> { site.submit(page) { method = "GET" } }
        assertFailsWith<IllegalArgumentException> { site.submit(Page(page), mapOf("post" to NewPost("Hi"))) }
        assertEquals(9, countOf(key))
    }

    @Serializable class NewPost(
        val title: String,
        val tags: List<String> = listOf(
            "a",
            "b",
        ),
        val draft: Boolean = false,
        val note: String? = null,
    )

    @Test
    fun aFoldersActionNeverReachesAnotherRoute() = onEachServer {
        val members = client("members")
        for (query in listOf("status=401", "status=403", "status=200", "status=404", "status=403&strict")) {
            val outcome = runCatching { members.loadSettled("/users/?$query").data<String>() }
            assertIs<RouterException>(outcome.exceptionOrNull(), "$query gave $outcome")
        }
        members.submit("/login", mapOf("user" to "ada"))
        assertEquals("users", members.submit("/users/").data())
        assertEquals("users", members.loadSettled("/users/?strict").data("routes/users"))
        assertEquals("users", members.submit("/users/?strict").data())
    }

    @Test
    fun anActionRunsOnceAfterTheServerClosedAnIdleConnection() = onEachTransport {
        val key = newKey()
        List(3) { async { odd.loadSettled("/hangs-up") } }.awaitAll()
        delay(300)
        assertEquals("done", odd.submit("/act?count=$key").data())
        assertEquals(1, countOf(key))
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
        if (router != "react-router-7.1") assertIs<RouteError.Thrown>(site.submit("/echo") { header("Origin", elsewhere) })
    }

    @Test
    fun homeActionNeverReachesASplatRoute() = onEachServer {
        assertEquals(listOf("home", "root"), listOf("/?index", "/").map { client("splat").submit(it).data<String>() })
        val strict = client("noDotFiles")
        assertFailure(Kind.Http, "status 403") { strict.submit("/?index") }
        strict.loadSettled("/")
        assertEquals("home", strict.submit("/?index").data())
    }

    @Test
    fun aStatusThatInvitesARetryKeepsItsData() = onEachTransport {
        for (status in listOf(408, 503)) {
            val key = newKey()
            val result = site.submit("/echo?count=$key&status=$status", mapOf("a" to "b"))
            assertEquals(listOf(status, Sent("POST", listOf("a=b")), 1), listOf(result.httpStatus, result.data<Sent>(), countOf(key)))
        }
    }

    @Test
    fun aContentTypeIsSentAsItIsOrRefused() = onEachTransport {
        assertFailsWith<IllegalArgumentException> { ActionBody("text/plain\r\nX-Injected: 1", ByteArray(1)) }
        for (type in listOf("nonsense", "text/plain; a")) {
            val outcome = runCatching { odd.submit(Page("/content-type"), ActionBody(type, ByteArray(1))).data<String>() }
            assertTrue(outcome.exceptionOrNull() is IllegalArgumentException || outcome.getOrThrow().startsWith(type.take(8)), "$outcome")
        }
    }

    @Test
    fun anUploadStreams() = onEachTransport {
        val chunks = flow { repeat(40) { emit(ByteArray(50_000)) } }
        for (length in listOf(2_000_000L, null)) {
            assertEquals(2_000_000, odd.submit(Page("/length"), ActionBody.stream("video/mp4", chunks, length)).data<Int>())
        }
        val parts = ActionBody.multipart { file("file", "a.txt", flowOf("te", "xt").map { it.encodeToByteArray() }, length = 4) }
        assertEquals(listOf("file=a.txt:text"), site.submit(Page("/echo"), parts).data<Sent>().fields)
    }

    @Test
    fun anUploadWhoseSourceFailsSaysSo() = onEachTransport {
        val short = ActionBody.stream("video/mp4", flowOf(ByteArray(5)), length = 9)
        assertContains(assertFailsWith<IllegalStateException> { odd.submit(Page("/length"), short) }.message!!, "5 of the 9 bytes")
    }

    private val sendsAgain = createClientPlugin("SendsAgain") {
        on(Send) { request -> proceed(request).let { if (it.response.status.value == 401) proceed(request) else it } }
    }

    @Test
    fun neitherPluginsNorEnginesRepeatAnAction() = onEachTransport({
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
