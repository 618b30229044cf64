package dev.turbostream.suite

import dev.turbostream.JsPromise
import dev.turbostream.PromiseState
import dev.turbostream.TurboStreamJsError
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertTrue
import kotlin.time.Instant

class LoadTest {
    @Serializable class Headline(val title: String)

    @Serializable class Home(val articles: List<Headline>)

    @Serializable class About(val about: String)

    @Test
    fun rootIsDeliveredBeforeTheServerReleasesAPromise() = onEachServer {
        for (fromHtml in listOf(false, true)) {
            val key = newKey()
            site.load("/articles/1?hold=$key", fromHtml = fromHtml) { routes ->
                val article = routes.data<Article>("routes/article")
                assertEquals("Harbour bridge reopens", article.title)
                assertEquals(Instant.parse("2026-03-14T09:30:00Z") to setOf("city", "transport"), article.published to article.tags)
                assertFalse(article.comments.any { it.deferred.isCompleted })
                release(key)
                assertEquals(listOf("reader1", "reader2", "reader3"), article.comments.map { it.await().author })
            }
        }
    }

    @Test
    fun leavingTheBlockInAnyWayClosesTheConnection() = onEachServer {
        val key = newKey()
        val page = "/articles/1?hold=$key&open=$key$ticks"
        val article = site.load(page) { it.data<Article>().also { assertEquals(1, countOf(key)) } }
        assertTrue(article.comments.all { it.deferred.isCancelled })
        assertClosed(key)

        assertEquals("mine", assertFailsWith<IllegalStateException> { site.load(page) { error("mine") } }.message)
        assertClosed(key)

        val started = CompletableDeferred<Unit>()
        val caller = launch { site.load(page) { it.data<Article>().also { started.complete(Unit) }.comments[0].await() } }
        started.await()
        caller.cancelAndJoin()
        assertClosed(key)
    }

    @Test
    fun settledLoadGivesPlainFieldsAndChosenRoutes() = onEachServer {
        @Serializable
        class Settled(val comments: List<Comment>)
        val routes = assertIs<Routes>(site.loadSettled("/articles/2?_routes=root") { routes("routes/article") })
        assertEquals(setOf("routes/article"), routes.loaderData.keys)
        assertEquals(Comment("reader1", "About time."), routes.data<Settled>().comments.first())
        assertContains(assertFailsWith<SerializationException> { routes.data<Home>("routes/article") }.message!!, "/articles/2.data")
    }

    @Test
    fun pathQueryAndHeadersReachTheLoader() = onEachServer {
        val names = mapOf("café" to "café", "caf%C3%A9" to "café", "a b" to "a b", "v1.2" to "v1.2", "_" to "_", "a%2Fb" to "a/b")
        for ((segment, name) in names) {
            val routes = site.loadSettled("/echo/$segment?b=1&a=é x&b=%26#top") { header("X-Token", "t") }
            assertEquals(Echo(name, listOf("b=1", "a=é x", "b=&"), "t", name), routes.data<Echo>("routes/echo"))
        }
    }

    @Test
    fun homeAndFoldersNeedNoSetting() = onEachServer {
        val hosts = listOf("plain", "splat", "noDotFiles", "prerendered").map { client(it) } +
            listOf("basename", "prerenderedBasename").map { client(it, "/app") }
        for (host in hosts) {
            repeat(2) {
                assertEquals(2, host.loadSettled("/").data<Home>("routes/home").articles.size)
                assertEquals("A small news site", host.loadSettled("/about/").data<About>("routes/about").about)
            }
        }
        assertEquals(2, client("basename", "/app").loadSettled(address("basename") + "/app").data<Home>().articles.size)
    }

    @Test
    fun whatWorkedIsRememberedAndASettingStopsTheGuessing() = onEachServer {
        val static = client("prerendered").apply { loadSettled("/") }
        val key = newKey()
        static.loadSettled("/?count=$key")
        assertEquals(1, countOf(key))
        assertFailure(Kind.NotRouter, "HTML page") { client("prerendered", style = DataUrlStyle.Dot).loadSettled("/?count=$key") }
        assertEquals(2, countOf(key))
    }

    @Test
    fun siteWithoutDataUrlsIsReadFromItsPage() = onEachServer {
        assertFailure(Kind.NotRouter, "load it from its HTML") { client("prerendered").loadSettled("/articles/2") }
        assertEquals(
            "Café wins \"best </script> name\"",
            client("prerendered").loadSettled("/articles/2", fromHtml = true).data<Article>().title,
        )
        assertEquals("Harbour bridge reopens", client("noData").loadSettled("/articles/1").data<Article>().title)
    }

    @Test
    fun routeErrors() = onEachServer({ expectSuccess = true }) {
        for (fromHtml in listOf(false, true)) {
            val missing = assertFailure(Kind.RouteError, "No such article", "/articles/9", "status 404") {
                site.loadSettled("/articles/9", fromHtml = fromHtml).data<Article>("routes/article")
            }
            assertEquals(404 to "No such article", assertIs<RouteError.Response>(missing.result).run { status to body.data<String>() })

            val broken = assertIs<Routes>(site.loadSettled("/broken", fromHtml = fromHtml))
            val reason = assertIs<RouteError.Thrown>(broken.errors.values.single()).reason
            assertEquals("Unexpected Server Error" to 500, assertIs<TurboStreamJsError>(reason).message to broken.httpStatus)
            assertEquals("The Daily Stream", broken.data<Map<String, String?>>("root")["site"])
        }
        assertEquals(404, assertIs<RouteError.Response>(assertIs<Routes>(site.loadSettled("/nowhere"))["root"]).status)
    }

    @Test
    fun promisesThatTimeOutAreRejected() = onEachServer {
        val promises = client("impatient").loadSettled("/stuck").data<Map<String, JsPromise<Int>>>("routes/stuck").values
        assertEquals(List(2) { "Unexpected Server Error" }, promises.map { assertFailsWith<TurboStreamJsError> { it.await() }.message })
    }

    @Test
    fun unusualAnswersOfTheRouter() = onEachServer {
        @Serializable
        class Values(val price: Map<String, Int>, val format: String?, val problem: TurboStreamJsError)
        val values = site.loadSettled("/values").data<Values>("routes/values")
        assertEquals(
            listOf(mapOf("cents" to 250), null, "Unexpected Server Error"),
            listOf(values.price, values.format, values.problem.message),
        )

        assertEquals("plain text", site.loadSettled("/feed").data<String>("routes/feed"))
        if (canSend204) assertEquals(emptyMap(), assertIs<Routes>(site.loadSettled("/nothing")).loaderData)
        if (router == "react-router-7.18" || router == "react-router-8") {
            assertFailure(Kind.NotRouter, "middleware", "JSON", "status 200") { site.loadSettled("/guarded") }
        }
    }

    @Test
    fun queryValuesArriveAsGiven() = onEachServer {
        val echo = site.loadSettled("/echo?a=1") {
            query("q", "a&b=#+ %41é")
            query("none", null)
            query("a", 2)
        }
        assertEquals(listOf("a=1", "q=a&b=#+ %41é", "a=2"), echo.data<Echo>("routes/echo").query)
    }

    @Test
    fun aDataUrlStandsForItsPage() = onEachServer {
        assertEquals("user 1", site.loadSettled(address("plain") + "/users/1.data?_routes=routes%2Fuser").data("routes/user"))
        for (home in listOf("/_root.data", "/_.data", "/.data")) assertEquals(address("plain") + "/", site.loadSettled(home).pageUrl)
        assertEquals(2, client("basename", "/app").loadSettled(address("basename") + "/app.data").data<Home>().articles.size)
    }

    @Test
    fun aDataUrlKeepsItsChoiceOfRoutes() = onEachServer {
        val routes = assertIs<Routes>(site.loadSettled("/users/1.data?closed=1&_routes=routes/user"))
        assertEquals(setOf("routes/user"), routes.loaderData.keys)
    }

    @Test
    fun aSinglePageAppsShellIsNoPagesData() = onEachServer {
        assertFailure(Kind.NotRouter, "fallback", "single-page app") { client("singlePage").loadSettled("/about", fromHtml = true) }
        assertFailure(Kind.NotRouter, "single-page app") { client("singlePage").loadSettled("/about") }
        assertFailure(Kind.NotRouter, "fallback") { client("homeForAll").loadSettled("/about", fromHtml = true) }
    }

    @Test
    fun aFailedPageIsNotReadFromItsParent() = onEachServer {
        @Serializable
        class Named(val site: String)
        for (page in listOf("/articles/9", "/broken")) {
            for (fromHtml in listOf(false, true)) {
                val routes = site.loadSettled(page, fromHtml)
                assertFailure(Kind.RouteError) { routes.data<Named>() }
                assertFailure(Kind.RouteError) { routes.find<Named>() }
                assertEquals("The Daily Stream", routes.data<Named>("root").site)
            }
        }
    }

    @Test
    fun aFlowEmitsTheRootAndOwnsTheConnection() = onEachServer {
        val (key, other) = List(2) { newKey() }
        val articles = site.loadAsFlow(Page("/articles/1?hold=$key")) { it.data<Article>() }.onEach { article ->
            assertEquals(PromiseState.Pending, article.comments[0].state)
            release(key)
        }.toList()
        assertEquals(PromiseState.Resolved(Comment("reader1", "About time.")), articles.single().comments[0].state)

        val left = site.loadAsFlow(Page("/articles/1?hold=$other&open=$other$ticks")) { it.data<Article>() }.first()
        assertIs<CancellationException>(left.comments[0].awaitResult().exceptionOrNull())
        assertClosed(other)
    }

    @Test
    fun aHostsFallbackPageIsNoPagesData() = onEachServer {
        val host = client("homeForAll")
        repeat(2) { assertFailure(Kind.NotRouter, "fallback") { host.loadSettled("/about") } }
        assertEquals(2, host.loadSettled("/").data<Home>().articles.size)
    }

    @Test
    fun aScopeKeepsPromisesComingAndClosesTheConnection() = onEachServer {
        val (key, other) = List(2) { newKey() }
        val article = site.loadIn(this, Page("/articles/1?hold=$key")).data<Article>()
        val receipt = site.submitIn(this, Page("/later?hold=$key")).data<Map<String, JsPromise<String>>>().getValue("receipt")
        assertFalse(receipt.deferred.isCompleted)
        release(key)
        assertEquals("reader3" to "paid", article.comments[2].await().author to receipt.await())

        val scope = CoroutineScope(Job())
        val held = site.loadIn(scope, Page("/articles/1?hold=$other&open=$other$ticks")).data<Article>()
        scope.coroutineContext[Job]!!.cancelAndJoin()
        assertTrue(held.comments.all { it.deferred.isCancelled })
        assertClosed(other)
    }

    @Test
    fun headersOfTheCallAndOfTheResponse() = onEachTransport {
        val first = odd.loadSettled("/tagged")
        assertEquals("\"1\"" to false, first.headers["etag"] to first.isNotModified)
        val second = odd.loadSettled("/tagged") { header("If-None-Match", "\"1\"") }
        assertTrue(second.isNotModified)
        assertFailure(Kind.MissingRoute, "304") { second.data<Home>() }
        val compressed = odd.loadSettled("/compressed") { header("Accept-Encoding", "gzip, deflate, br, zstd") }
        assertEquals(mapOf("later" to "done"), compressed.data("root"))
        assertFalse("secret" in assertFailsWith<IllegalArgumentException> { Page("/") { header("A", "secret\n") } }.message!!)
    }

    @Test
    fun twoHundredLoadsAtOnce() = onEachTransport {
        val key = newKey()
        val names = List(200) { "n$it" }
        val echoes = names.mapIndexed { index, name ->
            async { site.loadSettled("/echo/$name?delay=${index % 7 * 10}&open=$key").data<Echo>() }
        }
        assertEquals(names.map { it to it }, echoes.awaitAll().map { it.name to it.later })
        assertClosed(key)
    }
}
