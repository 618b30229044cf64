package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.http.CookieJar
import dev.turbostream.testing.chunksOf
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.serializer
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertTrue
import kotlin.time.Instant

/** Which requests the client sends, and with what. */
class RequestsTest {
    @Serializable
    enum class Role {
        @SerialName("admin")
        Admin,

        @SerialName("guest")
        Guest {
            override fun toString() = "A guest"
        },
    }

    private val html = Page("/about") { fromHtml = true }

    @Test
    fun statedSettingsGiveOneRequestForEachCall() = runTest {
        val answers = listOf(
            response(404),
            response(404, JSON_PAGE),
            response(200, JSON_PAGE, "ETag" to "1"),
            response(200, streamPage("""{"ssr":false}""")),
            response(404, ROUTES_STREAM, FROM_ROUTER),
            response(302, "", "Location" to "https://other.example/"),
        )
        for (answer in answers) {
            for (stated in listOf(true, false)) {
                val host = ScriptedHost { answer }
                val client = host.client {
                    style = DataUrlStyle.ReactRouter8
                    hasDataUrls = stated
                }
                val pages = listOf(Page("/"), Page("/about/"), Page("/about"), html)
                for (page in pages) runCatching { client.loadSettled(page) }
                assertEquals(pages.size, host.requests.size, "${host.asked}")
                for (page in pages) runCatching { client.submit(page) }
                assertEquals(if (stated) 2 * pages.size else pages.size, host.requests.size, "${host.asked}")
            }
        }
    }

    @Test
    fun whatAPageSaysOfItselfComesBeforeAProbe() = runTest {
        suspend fun askedFor(context: String): List<String> {
            val host = ScriptedHost { if (it == "/about") response(200, streamPage(context)) else response(404) }
            repeat(2) { runCatching { host.client().loadSettled(html) } }
            return host.asked.distinct()
        }
        assertEquals(listOf("GET /about"), askedFor("""{"ssr":true,"isSpaMode":false}"""))
        assertEquals(listOf("GET /about"), askedFor("""{"ssr":false,"isSpaMode":true}"""))
        assertEquals(listOf("GET /about", "GET /turbo-stream/no/such/page"), askedFor("""{"future":{"a":true},"ssr":false}"""))

        val host = ScriptedHost { response(200, streamPage("""{"future":{"v8_trailingSlashAwareDataRequests":true}}""")) }
        val client = host.client()
        client.loadSettled(html)
        host.answer = { response(200, ROUTES_STREAM) }
        client.loadSettled(Page("/"))
        assertEquals(listOf("GET /about", "GET /_.data"), host.asked)
    }

    @Test
    fun queryValuesAreSpeltAsInAForm() = runTest {
        val host = ScriptedHost { response(200, ROUTES_STREAM) }
        val page = Page("/a") {
            query("a", Role.Admin)
            query("b", Role.Guest)
            query("c", Role.entries.firstOrNull())
            query("d", listOf("x", null, Role.Admin))
            query("e", intArrayOf(1, 2))
            query("f", Instant.fromEpochSeconds(0))
        }
        host.client().loadSettled(page)
        assertEquals(listOf("GET /a.data?a=admin&b=guest&c=admin&d=x&d=admin&e=1&e=2&f=1970-01-01T00%3A00%3A00Z"), host.asked)
    }

    @Test
    fun aPageIsKnownHoweverItsBeginningIsCut() = runTest {
        for (start in listOf("\n  ", "\uFEFF")) {
            val page = (start + JSON_PAGE).encodeToByteArray()
            for (size in listOf(1, 2, 3, page.size)) {
                val host =
                    ScriptedHost { TransportResponse(if (it.startsWith("/a")) 200 else 404, HeaderList(), page.chunksOf(size).asFlow()) }
                assertEquals("page", host.client().loadSettled(Page("/a")).data())
            }
        }
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    @Test
    fun aNotModifiedReturnsAtOnce() = runTest {
        val host = ScriptedHost { TransportResponse(304, HeaderList(listOf("Content-Length" to "9")), flow { awaitCancellation() }) }
        assertEquals(true to 0L, host.client().loadSettled(Page("/a")).isNotModified to currentTime)
    }

    @Test
    fun aTypedPageTellsAReturnedErrorAndANotModified() = runTest {
        val page = RoutePage(Route<Int, Unit>("route", Int.serializer()), listOf("a"))
        suspend fun failureOf(answer: TransportResponse) =
            assertFailsWith<RouterException> { ScriptedHost { answer }.client().loadSettled(page) }
        val refused = assertIs<RouteError.Response>(failureOf(response(403, ROUTES_STREAM, FROM_ROUTER)).result)
        assertEquals(403 to "fine", refused.status to refused.body.data<String>())
        assertTrue(failureOf(response(304)).isNotModified)
    }

    @Test
    fun cookiesFollowRfc6265() = runTest {
        suspend fun sentAfter(setCookie: String): String? {
            val host = ScriptedHost { response(200, ROUTES_STREAM, "Set-Cookie" to setCookie) }
            val client = RouterClient(CookieJar().around(host), ORIGIN)
            repeat(2) { client.loadSettled(Page("/a")) }
            return host.requests.last().headers["Cookie"]
        }
        val expected = mapOf(
            "a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT; Path=/, b=2, c=3; Path=/,d=4" to "a=1; b=2; c=3; d=4",
            "a=1,b=2; Path=/" to "a=1,b=2",
            "a=1; Expires=Thu 01 Jan 1970 00:00:01 GMT" to null,
            "a=1; Expires=Sun Nov  6 08:49:37 1994" to null,
            "a=1; Expires=Sunday, 06-Nov-94 8:49:37 GMT" to null,
            "a=1; Expires=never" to "a=1",
            "a=1; Max-Age=99999999999999999999; Expires=Thu, 01 Jan 1970 00:00:01 GMT" to "a=1",
            "a=1; Domain=other.example" to null,
            "a=1; Path=/b" to null,
        )
        assertEquals(expected, expected.mapValues { sentAfter(it.key) })
    }
}
