package dev.turbostream.reactrouter

import dev.turbostream.JsUndefined
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.corpusStream
import dev.turbostream.testing.obj
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertNull
import kotlin.test.assertSame

class ResultTest {
    @Serializable data class Post(val title: String, val likes: Int = 0)

    @Serializable data class Docs(val slugs: List<String>, val path: String)

    /** Three routes: `root` has a title, `post` has a title and likes, and `ads` threw a string. */
    private val routes = ReactRouter.parse(
        """[{"_1":2,"_7":8,"_13":14},"root",{"_3":4},"data",{"_5":6},"title","Site","post",{"_3":9},{"_5":10,"_11":12},"Hi","likes",3,""" +
            """"ads",{"_15":16},"error","blocked"]""",
    ) as Routes

    private fun assertFails(kind: Kind, vararg parts: String, block: () -> Unit) = assertFailsWith<RouterException>(block = block).also {
        assertEquals(kind, it.kind, it.message)
        for (part in parts) assertContains(it.message!!, part)
    }

    @Test
    fun routeByIdOrByFields() {
        assertEquals(Post("Site"), routes.data("root"))
        assertEquals(Post("Hi", 3), routes.data())
        assertEquals(mapOf("title" to "Site"), assertIs<RouteData>(routes["root"]).value)
        assertNull(routes["other"])

        @Serializable
        class Titled(val title: String)
        assertFails(Kind.MissingRoute, "[root, post] all fit") { routes.data<Titled>() }
        assertContains(assertFailsWith<SerializationException> { routes.data<Docs>("post") }.message!!, "route post")
    }

    @Test
    fun findLooksAtAnyDepth() {
        fun page(data: String) = ReactRouter.parse("""<script>window.__staticRouterHydrationData={"loaderData":$data}</script>""")
        val two = page("""{"root":{"title":"Site"},"post":{"a":[0,{"b":{"title":"Hi","likes":"many"}}]}}""")
        assertFails(Kind.MissingRoute, "2 objects", "$ of root, $.a[1].b of post") { two.find<Post>() }
        assertEquals(Post("Site"), two.find("root"))
        assertContains(assertFailsWith<SerializationException> { two.find<Post>("post") }.message!!, "at $.a[1].b.likes of route post")
        assertFails(Kind.MissingRoute, "No object has") { two.find<Docs>() }

        // Behind a promise, on a cycle, and shared 2^60 times over.
        val doubling = (6..65).joinToString(",") { "[$it,$it,4]" }
        assertEquals(Post("Hi"), ReactRouter.parse("""[{"_1":2},"data",["P",2]]P2:[[4],[5],$doubling,{"_66":67},"title","Hi"]""").find())
    }

    @Test
    fun aClassOfOptionalFieldsGetsTheOnlyRoute() {
        @Serializable
        data class Optional(val flag: Boolean = false)
        val one = ReactRouter.parse(routesStream("post" to obj(), "root" to null))
        assertEquals(Optional() to Optional(), one.data<Optional>() to one.find<Optional>())
        assertFails(Kind.RouteError) { routes.data<Optional>() }

        val two = ReactRouter.parse(routesStream("post" to obj(), "root" to obj()))
        assertFails(Kind.MissingRoute, "Give the id of one of [post, root]") { two.data<Optional>() }
        assertFails(Kind.MissingRoute, "Give the id of one of [post, root]") { two.find<Optional>() }
    }

    @Test
    fun noParentStandsInForARouteThatFailed() {
        fun page(data: String, error: String) =
            ReactRouter.parse("""<script>window.__staticRouterHydrationData={"loaderData":$data,"errors":{"page":$error}}</script>""")
        val notFound = """{"__type":"RouteErrorResponse","status":404,"data":""}"""
        val pages = listOf(
            page("""{"root":{"title":"Site"}}""", notFound),
            page("""{"root":{},"layout":{"title":"Shop"}}""", "\"crash\""),
            page("""{"root":{"title":"Site"},"layout":{"title":"Shop","likes":1}}""", notFound),
        )
        for (failed in pages) {
            assertFails(Kind.RouteError, "Route page") { failed.data<Post>() }
            assertFails(Kind.RouteError, "Route page") { failed.find<Post>() }
        }
    }

    @Test
    fun failedOrMissingRoute() {
        assertSame(routes["ads"], assertFails(Kind.RouteError, "Route ads", "blocked") { routes.data<Post>("ads") }.result)
        assertFails(Kind.RouteError, "no route other", "[root, post, ads]") { routes.data<Post>("other") }
        assertFails(Kind.MissingRoute, "no route post", "[root]") {
            ReactRouter.parse(routesStream("root" to null)).data<Post>("post")
        }
        assertFails(Kind.MissingRoute, "No route has the fields") { ReactRouter.parse("[{}]").data<Post>() }
    }

    @Test
    fun actionAnswers() {
        assertEquals(Post("Hi"), ReactRouter.parse(streamOf(obj("data" to obj("title" to "Hi")))).data())
        assertEquals(JsUndefined, assertIs<RouteData>(ReactRouter.parse(streamOf(obj("data" to Unit)))).value)
        val error =
            assertIs<RouteError.Response>(
                ReactRouter.parse(streamOf(obj("error" to Tagged("ErrorResponse", obj("title" to "No"), 422, "")))),
            )
        assertEquals(422 to Post("No"), error.status to error.body.data<Post>())
        assertFails(Kind.RouteError, "422") { error.data<Post>() }
    }

    @Test
    fun redirectsOfLoadersAndActions() {
        val wires = listOf(
            """[["SingleFetchRedirect",1],{"_2":3,"_4":5,"_6":7},"redirect","/login","status",303,"revalidate",true]""",
            """[{"_1":2,"_3":4,"_5":6},"redirect","/login","status",303,"revalidate",true]""",
        )
        for (redirect in wires.map { assertIs<Redirect>(ReactRouter.parse(it)) }) {
            assertEquals(listOf("/login", 303, true, false), redirect.run { listOf(location, status, revalidate, reload) })
            assertFails(Kind.Redirect, "/login") { redirect.data<Post>() }
        }
    }

    @Test
    fun errorsOfOlderPagesArePlainObjects() {
        val page = ReactRouter.parse(
            """[{"_1":2,"_3":4},"loaderData",{},"errors",{"_5":6,"_13":14},"a",{"_7":8,"_9":10,"_11":12},"__type","RouteErrorResponse",""" +
                """"status",404,"data","Gone","b",{"_7":15,"_16":17},"Error","message","Oops"]""",
        ) as Routes
        assertEquals(404 to "Gone", assertIs<RouteError.Response>(page["a"]).run { status to body.value })
        assertEquals("Oops", assertIs<TurboStreamJsError>(assertIs<RouteError.Thrown>(page["b"]).reason).message)
    }

    @Test
    fun routersTagsAreReadAndTheCallersPluginsKept() {
        for (router in listOf("remix-2.17", "react-router-7.1", "react-router-7.18", "react-router-8")) {
            val routes = ReactRouter.parse(corpusStream("encoders/$router")) as Routes
            val data = routes.loaderData.getValue("root").value as Map<*, *>
            assertEquals(mapOf("x" to 1) to JsUndefined, data["point"] to data["format"])
        }
        val format = TurboStream { tag("Title") { Post(it[0] as String) } }
        assertEquals(Post("Hi"), ReactRouter.parse(streamOf(obj("data" to Tagged("Title", "Hi"))), format).data())
    }

    @Test
    fun streamOfAnotherProducer() {
        for (wire in listOf("[1]", "-5", """[{"_1":1},"a"]""", """[["SingleFetchRedirect"]]""")) {
            assertFails(Kind.NotRouter) {
                ReactRouter.parse(wire)
            }
        }
    }
}
