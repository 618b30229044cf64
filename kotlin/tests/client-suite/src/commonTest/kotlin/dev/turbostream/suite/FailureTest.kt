package dev.turbostream.suite

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.milliseconds

class FailureTest {
    @Test
    fun eachFailureHasItsOwnMessageWithTheUrlAndStatus() = onEachTransport {
        val failures = listOf(
            Triple("proxy", Kind.Http, "Blocked by \\u001b[31mthe proxy"),
            Triple("html", Kind.NotRouter, "HTML page"),
            Triple("empty", Kind.EmptyBody, "empty body"),
            Triple("cut-in-root", Kind.CutOff, "cut off"),
            Triple("cut-later", Kind.CutOff, "cut off"),
            Triple("ends-early", Kind.CutOff, "cut off"),
        )
        for ((page, kind, text) in failures) {
            val status = if (page == "proxy") 403 else 200
            val failure = assertFailure(kind, text, "$oddities/$page.data", "status $status") {
                odd.loadSettled("/$page") { header("X-Token", "secret") }
            }
            assertEquals("$oddities/$page.data" to status, failure.url to failure.status)
            assertTrue(failure.message!!.length < 500)
            assertFalse("secret" in failure.message!!)
        }
    }

    @Test
    fun cutAfterTheRootFailsThePendingPromise() = onEachTransport {
        odd.load("/cut-later") { routes ->
            val later = routes.data<Map<String, JsPromise<String>>>("root").getValue("later")
            assertFailure(Kind.CutOff, "/cut-later.data", "status 200") { later.await() }
        }
    }

    @Test
    fun aSilentServerTimesOut() = onEachTransport {
        fun waiting(millis: Int) = RouterClient(transport, oddities) { idleTimeout = millis.milliseconds }
        assertTrue(assertFailure(Kind.Network, "idleTimeout") { waiting(200).loadSettled("/silent") }.isTimeout)
        // Long enough for the root to arrive first on a busy machine.
        assertTrue(assertFailure(Kind.CutOff, "idleTimeout") { waiting(2500).loadSettled("/stalls") }.isTimeout)
        assertFalse(assertFailure(Kind.Network) { odd.submit("/drop") }.isTimeout)
    }

    @Test
    fun aPassingFailureIsReportedAtOnceWithItsHeadersAndBody() = onEachServer {
        for (status in listOf(401, 429, 503)) {
            val key = newKey()
            val failure = assertFailure(Kind.Http, "status $status") { client("members").loadSettled("/users/?status=$status&count=$key") }
            assertEquals(listOf("7", """{"problem":"Sign in"}""", 1), listOf(failure.headers["Retry-After"], failure.body, countOf(key)))
        }
        assertEquals(64 * 1024, assertFailure(Kind.Http) { odd.loadSettled("/proxy") }.body!!.length)
    }

    @Test
    fun noMessageGuessesWhoAnswered() = onEachTransport {
        val failures = listOf(
            assertFailure(Kind.Http, "status 504", "no body") { odd.loadSettled("/offline") },
            assertFailure(Kind.NotRouter, "?_data=") { jsonSite("remix-json").loadSettled("/items/1?_data=routes/item") },
            assertFailure(Kind.NotRouter, "\"Welcome\"") { odd.loadSettled("/html") },
            assertFailure(Kind.NotRouter, "\"Welcome\"") { odd.loadSettled("/html", fromHtml = true) },
        )
        for (failure in failures) assertFalse(Regex("proxy|CDN|middleware|login|kind of site") in failure.message!!, failure.message)
    }

    @Test
    fun aHeaderThatAnEngineRefusesIsInNoMessage() = onEachTransport {
        for (secret in listOf("sécret", "s€cret")) {
            val outcome = runCatching { odd.loadSettled("/fine") { header("X-Token", secret) } }
            assertTrue(outcome.isSuccess || outcome.exceptionOrNull() is RouterException, "$outcome")
            assertFalse(generateSequence(outcome.exceptionOrNull()) { it.cause }.any { "cret" in it.message.orEmpty() }, "$outcome")
        }
    }

    @Test
    fun aNotModifiedWithALengthIsNotWaitedFor() = onEachTransport { assertTrue(odd.loadSettled("/unchanged").isNotModified) }

    @Test
    fun answersWithoutRoutes() = onEachTransport {
        assertEquals(emptyMap(), assertIs<Routes>(odd.loadSettled("/not-modified")).loaderData)
        assertEquals("Outside any loader", assertIs<RouteError.Thrown>(odd.loadSettled("/failure")).reason)
        assertFailure(Kind.Http, "/nowhere.data", "status 404") { odd.loadSettled("/nowhere") }
    }

    @Test
    fun limitsHoldForStreamsPagesErrorsAndCompressedAnswers() = onEachTransport {
        val limited = RouterClient(transport, oddities) { format = TurboStream { limits { maxBytes = 1_000_000 } } }
        val key = newKey()
        assertFailure(Kind.BadStream, "maxBytes = 1000000") { limited.loadSettled("/flood?open=$key") }
        assertFailure(Kind.BadStream, "maxBytes = 1000000") { limited.loadSettled("/flood-page?open=$key", fromHtml = true) }
        assertFailure(Kind.Http, "status 502") { limited.loadSettled("/flood-error?open=$key") }

        // Some engines decompress by themselves, and others hand the gzip data over.
        val cause =
            assertIs<TurboStreamSyntaxError>(assertFailsWith<RouterException> { limited.loadSettled("/flood-gzip?open=$key") }.cause)
        assertContains(cause.message!!, if (cause.kind == TurboStreamSyntaxError.Kind.Limit) "maxBytes = 1000000" else "gzip")
        // Curl pauses a transfer that outruns its reader, and one that is cancelled just then stays open until the HttpClient is closed.
        if (isCurl) http.close()
        assertClosed(key)
    }
}
