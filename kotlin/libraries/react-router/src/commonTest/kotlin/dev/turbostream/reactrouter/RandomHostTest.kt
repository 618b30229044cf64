package dev.turbostream.reactrouter

import dev.turbostream.testing.Later
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.obj
import dev.turbostream.testing.randomChunks
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.json.JsonPrimitive
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds

private val PENDING_STREAM = routesStream("route" to Later())
private val TIMEOUT = 10.seconds

/** Whatever a host answers, the client keeps its promises. Time is virtual. */
@OptIn(ExperimentalCoroutinesApi::class)
class RandomHostTest {
    private class Script(val status: Int, val body: String = "", vararg val headers: Pair<String, String>)

    private class RandomHost(private val random: Random, private val clock: () -> Long) : Transport {
        val requests = ArrayList<TransportRequest>()
        var openConnections = 0
        var longestRequest = 0L
        var healthy: ((TransportRequest) -> TransportResponse)? = null

        override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
            requests.add(request)
            val start = clock()
            openConnections++
            try {
                read(healthy?.invoke(request) ?: randomResponse())
            } finally {
                openConnections--
                longestRequest = maxOf(longestRequest, clock() - start)
            }
        }

        private suspend fun randomResponse(): TransportResponse {
            misbehaveSometimes()
            val script = scripts().random(random)
            val chunks = script.body.encodeToByteArray().randomChunks(random)
            val body = flow {
                for (chunk in chunks.take(if (random.nextInt(8) == 0) random.nextInt(chunks.size + 1) else chunks.size)) emit(chunk)
                misbehaveSometimes()
            }
            return TransportResponse(script.status, HeaderList(script.headers.toList()), body)
        }

        private suspend fun misbehaveSometimes() {
            when (random.nextInt(16)) {
                0 -> awaitCancellation()
                1 -> throw TransportException("Connection reset")
            }
        }

        private fun scripts(): List<Script> {
            val target = (
                PATHS + listOf(
                    "/b.data",
                    "https://other.example/a",
                    "//other.example",
                    "/\\other.example",
                    "?a",
                    "%",
                    "",
                )
                ).random(random)
            val status = listOf(200, 200, 200, 401, 403, 404, 404, 500, 503).random(random)
            val redirect = streamOf(Tagged("SingleFetchRedirect", obj("redirect" to target)))
            return listOf(
                Script(status, ROUTES_STREAM, FROM_ROUTER),
                Script(status, ROUTES_STREAM),
                Script(status, ACTION_STREAM, FROM_ROUTER),
                Script(status, PENDING_STREAM + "P4:[1]\n", FROM_ROUTER),
                Script(status, JSON_PAGE),
                Script(status, streamPage(), "ETag" to "1"),
                Script(status, streamPage("""{"isSpaMode":true}""")),
                Script(status, streamPage("""{"future":{"v8_trailingSlashAwareDataRequests":true}}""", "root")),
                Script(status, "<title>Sign in</title>"),
                Script(status, listOf("", "{}", "[1]", "[{", "\u001b[2J").random(random)),
                Script(202, redirect, FROM_ROUTER, "Set-Cookie" to "a=${random.nextInt(3)}"),
                Script(204, "", "X-Remix-Redirect" to target),
                Script(listOf(301, 302, 303, 307, 308).random(random), "Moved", "Location" to target),
                Script(listOf(0, 204, 304).random(random)),
            )
        }
    }

    @Test
    fun everyCallEndsWellAndAHealthyHostThenWorks() = runTest(timeout = 5.minutes) {
        repeat(400) { seed ->
            runCatching { checkOneClient(Random(seed)) }.onFailure { throw AssertionError("Seed $seed: $it", it) }
        }
    }

    private suspend fun TestScope.checkOneClient(random: Random) {
        val host = RandomHost(random) { currentTime }
        val client = RouterClient(host, ORIGIN) {
            idleTimeout = TIMEOUT
            context = EmptyCoroutineContext
        }
        repeat(6) {
            host.requests.clear()
            val isSubmit = callAtRandom(client, random)
            assertTrue(host.requests.count { it.method != "GET" } <= if (isSubmit) 1 else 0, "${host.requests}")
            assertTrue(host.requests.all { it.url.startsWith("$ORIGIN/") }, "${host.requests}")
            assertEquals(0, host.openConnections)
        }
        assertTrue(host.longestRequest <= (TIMEOUT + 1.seconds).inWholeMilliseconds, "A request took ${host.longestRequest} ms")

        // A site that has only .data URLs, and only with a dot, is the hardest to find again.
        host.healthy = { request ->
            val isData = request.url.substringBefore('?').endsWith(".data") && '_' !in request.url.substringBefore('?')
            if (isData) response(200, if (request.body == null) ROUTES_STREAM else ACTION_STREAM, FROM_ROUTER) else response(404)
        }
        for (path in PATHS.shuffled(random)) {
            if (random.nextBoolean()) assertEquals("fine", client.loadSettled(Page(path)).data())
            assertEquals("done", client.submit(Page(path)).data())
        }
    }

    /** Tells whether the call was a submit. */
    private suspend fun callAtRandom(client: RouterClient, random: Random): Boolean {
        val page = Page(PATHS.random(random)) {
            header("Cookie", "a=secret")
            fromHtml = random.nextInt(4) == 0
        }
        val way = random.nextInt(4)
        try {
            when (way) {
                0 -> client.submit(page)
                1 -> client.load(page) { }
                2 -> client.loadAsFlow(page).collect { }
                else -> client.loadSettled(page)
            }
        } catch (failure: RouterException) {
            val message = failure.message!!
            assertTrue("secret" !in message && message.none { it < ' ' }, message)
        }
        return way == 0
    }

    private companion object {
        val PATHS = listOf("/", "/a", "/a/", "/b")
    }
}
