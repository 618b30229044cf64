package dev.turbostream.reactrouter

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.testing.Later
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.obj
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runCurrent
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.builtins.serializer
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertNotEquals
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.minutes

/** Pages as values, and what a screen meets when it loads or submits one. */
@OptIn(ExperimentalCoroutinesApi::class)
class ScreensTest {
    private val layout = Route<Int, Unit>("layout", Int.serializer())
    private val route = Route("note", String.serializer(), String.serializer())

    private fun note(id: String, configure: PageBuilder.() -> Unit = {}) = RoutePage(route, listOf("notes", id), configure = configure)

    private suspend fun failureOf(call: suspend () -> Any?) = assertFailsWith<RouterException> { call() }

    @Test
    fun pagesAreEqualIfTheyAskForTheSameThing() {
        val spellings = listOf(Page("/é?q=a%20b"), Page("é") { query("q", "a b") }, Page("/x/../%C3%A9.data?q=a b#top"))
        assertEquals(listOf("/%C3%A9?q=a%20b"), spellings.toSet().map { it.url })
        assertEquals(Page("/a.data?_routes=b"), Page("/a") { routes("b") })
        assertEquals(note("1") { header("A", "b") }, note("1") { header("A", "b") })
        assertEquals("/notes/a%2Fb" to route, note("a/b").run { url to route })
        val others = listOf(note("2"), Page("/notes/1"), note("1") { header("A", "b") }, note("1") { query("q", 1) }, Page("ftp://a"))
        for (other in others) assertNotEquals(note("1"), other)
    }

    @Test
    fun aClientsHeadersJoinEachCallUnlessThePageHasItsOwn() = runTest {
        val host = ScriptedHost { response(200, ROUTES_STREAM) }
        var token: String? = null
        val client = host.client {
            header("Accept-Language", "de")
            header("Authorization") { token }
            basename = "/app/"
        }
        client.loadSettled(Page("/a"))
        token = "Bearer 1"
        client.loadSettled(Page("/a") { header("accept-language", "fr") })
        val sent = host.requests.map { it.headers.getAll("Accept-Language") to it.headers["Authorization"] }
        assertEquals(listOf(listOf("de") to null, listOf("fr") to "Bearer 1"), sent)
        assertEquals("GET /app/a.data", host.asked.first())
    }

    @Test
    fun aTypedPageFailsWithItsLayout() = runTest {
        val answer = streamOf(obj("note" to obj("data" to "secret"), "layout" to obj("error" to Tagged("ErrorResponse", "No", 403, ""))))
        val failure = failureOf { ScriptedHost { response(403, answer, FROM_ROUTER) }.client().loadSettled(note("1")) }
        assertEquals(403, (failure.result as RouteError.Response).status)
    }

    @Test
    fun aResponseThatStaysOpenAfterItsLastPromiseGivesItsData() = runTest {
        val body = flow {
            emit(routesStream("note" to Later("late")).encodeToByteArray())
            awaitCancellation()
        }
        val client = ScriptedHost { TransportResponse(200, HeaderList(), body) }.client()
        assertEquals("late", client.loadSettled(note("1")))
        client.loadAsFlow(note("1")).collect()
        assertTrue(currentTime < 1000, "$currentTime")
    }

    @Test
    fun aSlowUploadIsNoSilentServer() = runTest {
        val reading = Transport { request, read ->
            request.body!!.chunks.collect()
            read(response(200, ACTION_STREAM))
        }
        val slow = flow {
            delay(10.minutes)
            emit(byteArrayOf(1))
        }
        val client = RouterClient(reading, ORIGIN) { context = coroutineContext }
        assertEquals("done", client.submit(note("1"), ActionBody.stream("a/b", slow)).data)
    }

    @Test
    fun serverComponentsAreNamed() = runTest {
        val page = """<html><body>${"<p>a</p>".repeat(10_000)}<script>(self.__FLIGHT_DATA||=[]).push("0:[]")</script>"""
        for (status in listOf(200, 404)) {
            assertContains(
                failureOf {
                    ScriptedHost { response(status, page) }.client().loadSettled(note("n1"))
                }.message!!,
                "Server Components",
            )
        }
        val redirecting = ScriptedHost { if (it.endsWith(".data")) response(303, "", "Location" to "/notes") else response(200, page) }
        for (host in listOf(ScriptedHost { response(200, page) }, redirecting)) {
            val failure = failureOf { host.client().submit(note("n1")) }
            for (part in listOf("Server Components", "may have run")) assertContains(failure.message!!, part)
            assertTrue(failure.actionMayHaveRun)
        }
    }

    @Test
    fun aMessageSaysWhatCame() = runTest {
        suspend fun messageOf(path: String, answer: (String) -> TransportResponse) =
            failureOf { ScriptedHost(answer).client().loadSettled(Page(path)) }.message!!
        assertContains(messageOf("/stores?_data=routes/stores") { if (".data" in it) response(404) else response(200, "{}") }, "JSON")
        val shell = streamPage("""{"isSpaMode":true,"unstable_apiServerOrigin":"https://api.example"}""")
        assertContains(messageOf("/a") { response(200, shell) }, "https://api.example")
        assertContains(messageOf("/a") { response(403, "Blocked") }, "User-Agent")
        assertContains(messageOf("/a") { response(103) }, "interim status 103")
    }

    @Test
    fun anAnswersBytesCanBeReadAgain() = runTest {
        val answer = routesStream("note" to obj("text" to Later("a".repeat(100_000))))
        val access = StoreAccess(ScriptedHost { response(200, answer) }.client())
        val bytes = access.load(note("1"), HeaderList(), keepsBytes = true) { it.apply { awaitSettled() }.bytes() }!!
        assertEquals(answer, bytes.decodeToString())
        val data = access.reread(bytes, null, HeaderList()).data<Map<String, JsPromise<String>>>("note")
        assertEquals(100_000, data.getValue("text").await().length)
    }

    @Test
    fun theFakeGivesLayoutsStatusesAndHeldAnswers() = runTest {
        val fake = FakeTransport()
        val site = RouterClient(fake, ORIGIN)
        fake.answer(note("1"), "old")
        fake.answerLayout(note("1"), layout, 7)
        fake.answer(note("1"), "text")
        fake.answerAction(note("1"), "Too short", status = 422)
        val gate = Job()
        fake.holdAction(note("1"), until = gate)

        val submit = async { site.submit(note("1")) }
        assertEquals("text" to 7, site.load(note("1")) { it to data(layout) })
        runCurrent()
        assertFalse(submit.isCompleted)
        gate.complete()
        assertEquals("Too short" to 422, submit.await().run { data to result.httpStatus })
    }
}
