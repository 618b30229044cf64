package dev.turbostream.reactrouter

import dev.turbostream.JsPromise
import dev.turbostream.PromiseState
import dev.turbostream.TurboStreamJsError
import dev.turbostream.reactrouter.internal.http.CookieJar
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.delay
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.serializer
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs

class FakeTransportTest {
    @Serializable data class Post(val title: String, val likes: List<Int> = emptyList())

    private val fake = FakeTransport(basename = "/app")
    private val site = RouterClient(fake, "https://example.org/app")
    private val route = Route("routes/post", Post.serializer(), Int.serializer(), isIndex = true)

    @Test
    fun answersFromTextAndClasses() = runTest {
        fake.answerJson("/", """{"title": "é\n", "likes": [1, -5]}""")
        fake.answer("/search", Post("any"))
        fake.answer("/search?q=a", Post("a"), "routes/search")
        fake.redirect("/old", "/")
        assertEquals(Post("é\n", listOf(1, -5)), site.loadSettled(Page("/old")).data())
        assertEquals(Post("a"), site.loadSettled(Page("/search") { query("q", "a") }).data("routes/search"))
        assertEquals(Post("any"), site.loadIn(this, Page("/search?q=b")).data())
        assertEquals("GET https://example.org/app/search.data?q=b", fake.requests.last().toString())
    }

    @Serializable class Thread(val first: JsPromise<Post>, val more: JsPromise<List<JsPromise<Int>>>)

    @Test
    fun aPromiseIsPendingUntilTheTestSettlesIt() = runTest {
        val first = CompletableDeferred<Post>()
        val more = CompletableDeferred<List<JsPromise<Int>>>()
        val inner = CompletableDeferred<Int>()
        fake.answer("/thread", Thread(JsPromise(first), JsPromise(more)))
        site.load(Page("/thread")) { routes ->
            val thread = routes.data<Thread>()
            assertEquals(PromiseState.Pending, thread.first.state)
            first.completeExceptionally(Exception("No \"post\""))
            assertEquals("No \"post\"", assertIs<TurboStreamJsError>(thread.first.awaitResult().exceptionOrNull()).message)
            assertIs<PromiseState.Rejected>(thread.first.state)

            more.complete(listOf(JsPromise.resolved(1), JsPromise(inner)))
            val numbers = thread.more.await()
            assertEquals(listOf(PromiseState.Resolved(1), PromiseState.Pending), numbers.map { it.state })
            inner.complete(2)
            assertEquals(Result.success(2), numbers[1].awaitResult())
        }
    }

    @Test
    fun aWrappedFakeKeepsVirtualTimeWithASetting() = runTest {
        fake.answer("/", Post("Hi"))
        val slow = Transport { request, read ->
            delay(50_000)
            fake.send(request, read)
        }
        val wrapped = RouterClient(slow, "https://example.org/app") { context = EmptyCoroutineContext }
        assertEquals(Post("Hi"), wrapped.loadSettled(Page("/")).data())
    }

    @Test
    fun failures() = runTest {
        fake.fail("/down")
        fake.fail("/gone", 410)
        val failures = listOf("/down", "/gone", "/other").map {
            assertFailsWith<RouterException> { site.loadSettled(Page(it)).data<Post>() }
        }
        assertEquals(listOf("Network" to null, "RouteError" to 410, "RouteError" to 404), failures.map { it.kind.name to it.status })
        assertEquals(410, assertIs<RouteError.Response>(site.submit(Page("/gone"))).status)
    }

    @Test
    fun typedPagesEscapeTheirParameters() = runTest {
        val page = RoutePage(route, listOf("app", null, "a/b?%41.data"), splat = "c/d e")
        val path = "/app/app/a%2Fb%3F%2541%2Edata/c/d%20e"
        fake.answer(page, Post("Hi"))
        fake.answerAction(path, 7)
        assertEquals("Hi" to 7, site.load(page) { it.title } to site.submit(page).data)
        assertEquals(listOf("$path.data", "$path.data?index"), fake.requests.map { it.url.removePrefix("https://example.org") })
        for (segment in listOf("", ".", "..")) assertFailsWith<IllegalArgumentException> { RoutePage(route, listOf("posts", segment)) }
    }

    @Test
    fun cookieJarKeepsToDomainPathAndAge() = runTest {
        val jar =
            CookieJar("# comment\r\nother.example\tFALSE\t/\tFALSE\t0\tother\t1\r\n#HttpOnly_.example.org\tTRUE\t/\tTRUE\t0\tsaved\t1\r\n")
        val set =
            listOf(
                "a=1; Path=/",
                "b=1; Path=/app/x",
                "c=1; Domain=org",
                "d=1; Max-Age=0",
                "e=1; Expires=Thu, 01-Jan-70 00:00:01 GMT",
                "f=1",
            )
        val server = Transport { request, read ->
            fake.send(request) {
                read(TransportResponse(it.status, HeaderList(it.headers.entries + set.map { "Set-Cookie" to it }), it.body))
            }
        }
        repeat(2) { RouterClient(jar.around(server), "https://www.example.org/app").loadSettled(Page("/xy")) }
        assertEquals(listOf("saved=1", "f=1; saved=1; a=1"), fake.requests.map { it.headers["Cookie"] })
        assertEquals(jar.save(), CookieJar(jar.save()).save())
        assertContains(jar.save(), "other.example\tFALSE\t/\tFALSE\t0\tother\t1\n")
        assertFailsWith<IllegalArgumentException> { CookieJar("my notes") }
    }
}
