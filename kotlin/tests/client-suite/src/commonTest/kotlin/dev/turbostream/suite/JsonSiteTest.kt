package dev.turbostream.suite

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.JsonElement
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertIs

/** Remix without single fetch, and React Router's data mode. */
class JsonSiteTest {
    @Serializable class Item(val id: String, val stock: JsPromise<Int>)

    private val names = listOf("remix-json", "data-mode")

    @Test
    fun loadNeedsNoSetting() = onEachTransport {
        val pages = mapOf(
            "/" to ("routes/home" to """{"items":2}"""),
            "/about/" to ("routes/about" to """{"about":"A shop"}"""),
            "/items/1" to ("routes/item" to """{"id":"1","stock":3}"""),
            "/orders/7" to ("routes/order" to """{"id":"7"}"""),
            "/brands/lux" to ("routes/brand" to """{"id":"lux"}"""),
        )
        for (name in names) {
            val known = jsonSite(name)
            for ((page, route) in pages) {
                for (client in listOf(
                    jsonSite(name),
                    known,
                )) {
                    assertEquals(route.second, client.loadSettled(page).data<JsonElement>(route.first).toString())
                }
            }
            val missing = assertFailure(Kind.RouteError, "No such item") { jsonSite(name).loadSettled("/items/9").data<Item>() }
            assertEquals(404, assertIs<RouteError.Response>(missing.result).status)
        }
    }

    @Test
    fun deferredDataStreams() = onEachTransport {
        val key = newKey()
        jsonSite("remix-json").apply { loadSettled("/") }.load("/items/1?hold=$key") { routes ->
            val item = routes.data<Item>()
            assertFalse(item.stock.deferred.isCompleted)
            release(key)
            assertEquals(3, item.stock.await())
        }
    }

    @Test
    fun anActionThatRedirectsIsNeverReportedAsNotRun() = onEachTransport {
        for (page in listOf("/posts/1", "/likes/1")) {
            val key = newKey()
            val client = jsonSite("remix-json")
            assertFailure(Kind.NotRouter, "may have run") { client.submit("$page?count=$key") }
            assertFailure(Kind.NotRouter, "was not sent") { client.submit("$page?count=$key") }
            assertEquals(1, countOf(key))
        }
    }

    @Test
    fun aMaintenancePageTeachesNothing() = onEachTransport {
        assertFailure(Kind.Http, "status 503", "\"Back soon\"") { odd.loadSettled("/maintenance") }
        assertEquals("done", odd.submit("/act").data())
        assertEquals(emptyMap(), assertIs<Routes>(odd.loadSettled("/fine")).errors)
    }

    @Test
    fun submitSaysWhyItCannot() = onEachTransport {
        val key = newKey()
        for (client in names.map(::jsonSite)) {
            assertFalse("proxy" in assertFailure(Kind.NotRouter, "no .data URLs") { client.submit("/about") }.message!!)
            assertFailure(Kind.NotRouter, "was not sent") { client.submit("/items/1?count=$key") }
        }
        assertEquals(0, countOf(key))
    }
}
