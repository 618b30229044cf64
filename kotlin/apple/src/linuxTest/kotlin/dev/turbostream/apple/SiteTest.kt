@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import dev.turbostream.testing.environment
import io.ktor.client.HttpClient
import io.ktor.client.request.get
import io.ktor.client.statement.bodyAsText
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import kotlinx.serialization.builtins.MapSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.json.Json
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertTrue

class SiteTest {
    private val addresses = Json.decodeFromString<Map<String, String>>(environment("TURBO_STREAM_SITES")!!)
    private val key = "k${Random.nextLong().toULong()}"

    /** With ticks, as Ktor's Curl engine cannot stop a transfer until its next bytes arrive. */
    private val held = "/articles/1?hold=$key&open=$key&ticks=1"

    private fun onSite(host: String = "react-router-8/plain", test: suspend (Site) -> Unit) = runBlocking {
        val site = Site(addresses.getValue(host), mapOf("X-Token" to "t"))
        try {
            withTimeout(20_000) { test(site) }
        } finally {
            site.close()
        }
    }

    private suspend fun probe(name: String) = HttpClient().use { it.get("${addresses["oddities"]}/$name?key=$key").bodyAsText() }

    private inline fun assertKind(kind: ErrorKind, call: () -> Unit) =
        assertFailsWith<SiteException> { call() }.also { assertEquals(kind, it.kind, it.message) }

    @Test
    fun rootComesAsJsonBeforeItsPromises() = onSite { site ->
        val article = site.load("/articles/1?hold=$key").value().data("routes/article")
        val head = """{"id":1,"title":"Harbour bridge reopens","published":"2026-03-14T09:30:00.000Z","tags":["city","transport"],"""
        assertTrue(article.json().startsWith("""$head"comments":["[Promise """), article.json())
        val comment = article.field("comments").items().first()
        assertTrue(comment.isPromise && article.field("absent").isNull)
        probe("release")
        assertEquals("""{"author":"reader1","text":"About time."}""", comment.settled().value().json())
        assertEquals("1", article.field("id").settled().value().json())
    }

    @Test
    fun cancellingAWaitLeavesTheStreamAndCancellingTheAnswerClosesIt() = onSite { site ->
        val answer = site.load(held).value()
        val comment = answer.data("routes/article").field("comments").items().first().settled()
        val outcome = CompletableDeferred<Pair<Value?, ErrorKind?>>()
        comment.onComplete { value, failure -> outcome.complete(value to failure?.kind) }.cancel()
        assertEquals(null to ErrorKind.Cancelled, outcome.await())
        assertEquals("1", probe("count"))

        answer.cancel()
        assertKind(ErrorKind.Cancelled) { comment.value() }
        while (probe("count") != "0") delay(10)
        assertEquals("\"Harbour bridge reopens\"", answer.data("routes/article").field("title").json())
    }

    @Test
    fun aRequestsHandleClosesItsConnection() = onSite { site ->
        val arrived = CompletableDeferred<List<String>?>()
        val handle = site.load(held, listOf("routes/article")).onComplete { answer, _ ->
            arrived.complete(answer?.routeIds)
        }
        assertEquals(listOf("routes/article"), arrived.await())
        handle.cancel()
        while (probe("count") != "0") delay(10)
        site.close()
        assertKind(ErrorKind.Cancelled) { site.load("/").value() }
    }

    @Test
    fun actionsKeepTheirCookiesAndHeaders() = onSite { site ->
        val login = site.submit("/login", mapOf("user" to "ada")).value()
        assertTrue(login.redirect!!.endsWith("/account"))
        assertKind(ErrorKind.Redirect) { login.actionData() }
        val names = MapSerializer(String.serializer(), String.serializer())
        assertEquals(mapOf("name" to "ada"), site.load("/account").value().decode(names, "routes/account"))
        assertEquals("""{"method":"PUT","fields":["[1]"]}""", site.submit("/echo", "[1]", "put").value().actionData().json())
        assertEquals("\"t\"", site.load("/echo").value().data("routes/echo").field("token").json())
    }

    @Test
    fun everyFailureIsASiteException() {
        onSite("react-router-8/impatient") { site ->
            val missing = assertKind(ErrorKind.RouteError) { site.load("/articles/9").value().data("routes/article") }
            assertEquals(404 to "\"No such article\"", missing.status to missing.body?.json())
            val stuck = site.load("/stuck").value()
            assertKind(ErrorKind.Rejected) { stuck.data("routes/stuck").field("first").settled().value() }
            assertKind(ErrorKind.MissingRoute) { stuck.data("routes/other") }
            assertKind(ErrorKind.WrongShape) { stuck.data("routes/stuck").items() }
            assertKind(ErrorKind.WrongCall) { stuck.actionData() }
            assertKind(ErrorKind.WrongCall) { site.load(addresses.getValue("elsewhere")).value() }
        }
        onSite("oddities") { site ->
            assertEquals(403, assertKind(ErrorKind.NotRouter) { site.load("/proxy").value() }.status)
            assertKind(ErrorKind.Network) { site.load("/cut-later").value().data("root").field("later").settled().value() }
        }
        assertKind(ErrorKind.WrongCall) { Site("no URL") }
        assertKind(ErrorKind.BadStream) { Answer("{}") }
        assertEquals("7", Answer("""[{"_1":2},"data",7]""").actionData().json())
    }
}
