package dev.turbostream.suite

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import io.ktor.client.request.get
import io.ktor.client.statement.bodyAsText
import io.ktor.http.encodeURLParameter
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.jsonPrimitive
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertTrue

class RedirectTest {
    @Test
    fun redirectsAreFollowedWithTheirCookies() = onEachServer {
        assertEquals(address("plain") + "/login", site.loadSettled("/account").pageUrl)
        val account = site.loadSettled("/login?as=ada") { routes("routes/login") }
        assertEquals(address("plain") + "/account", account.pageUrl)
        assertEquals(mapOf("name" to "ada"), account.data("routes/account"))
        if (transport is KtorTransport) assertContains(http.get(address("plain") + "/account.data").bodyAsText(), "ada")
    }

    @Test
    fun redirectsKeepTheBasenameWhetherItWasGivenOrNot() = onEachServer {
        val login = address("basename") + "/app/login"
        assertEquals(login, client("basename", "/app").loadSettled("/account").pageUrl)
        assertEquals(login, client("basename", "/app").loadSettled("/account", fromHtml = true).pageUrl)
        assertEquals(login, client("basename").loadSettled("/app/account").pageUrl)
        assertEquals(address("prerenderedBasename") + "/app/login", client("prerenderedBasename", "/app").loadSettled("/account").pageUrl)
    }

    @Test
    fun redirectToTheHomeOfABasenameWithAQuery() = onEachServer {
        val home = client("basename", "/app").loadSettled("/go") { query("to", "/?welcome=1") }
        assertEquals(address("basename") + "/app?welcome=1" to 200, home.pageUrl to home.httpStatus)
    }

    @Test
    fun redirectToAPageOfTheHostIsReturned() = onEachServer {
        for (host in listOf("withFiles", "splatWithFiles")) {
            for (page in listOf("/leave?to=/terms", "/old")) {
                assertEquals(address(host) + "/terms", assertIs<Redirect>(client(host).loadSettled(page)).location)
            }
            assertEquals("users", client(host).loadSettled("/leave?to=/users").data("routes/users"))
        }
        for (page in listOf("/", "/about")) {
            assertEquals(address("gateway") + "/signin", assertIs<Redirect>(client("gateway").loadSettled(page)).location)
        }
        assertTrue(assertIs<Redirect>(client("gateway").submit("/login")).isFromHost)
    }

    @Test
    fun aCallsCookieIsItsOwnAndANewerOneWins() = onEachServer {
        suspend fun cookiesSent(own: String? = null) = site.loadSettled("/echo?cookies=1") { own?.let { header("Cookie", it) } }
            .data<JsonObject>("routes/echo").getValue("cookies").jsonPrimitive.content
        assertEquals("user=bo" to "null", cookiesSent("user=bo") to cookiesSent())
        assertEquals(mapOf("name" to "ada"), site.loadSettled("/login?as=ada") { header("Cookie", "user=bo") }.data("routes/account"))
        assertEquals(listOf("user=ada; a=1", "user=bo", "user=ada"), listOf(cookiesSent("a=1"), cookiesSent("user=bo"), cookiesSent()))
    }

    @Test
    fun redirectToABareQuery() = onEachServer { assertEquals(address("plain") + "/about", site.loadSettled("/go").pageUrl) }

    @Test
    fun loopIsRefusedAfterTwentyRedirects() = onEachServer {
        val key = newKey()
        assertFailure(Kind.TooManyRedirects, "/loop", "status 202") { site.loadSettled("/loop?count=$key") }
        assertEquals(21, countOf(key))
    }

    @Test
    fun aLoopIsNamedWhenItRepeats() = onEachServer {
        val key = newKey()
        val page = "/loop?count=$key&stay=1"
        val failure = assertFailure(Kind.TooManyRedirects, "loop: ${address("plain")}$page -> ") { site.loadSettled(page) }
        assertEquals(2 to false, countOf(key) to ("cookie" in failure.message!!))
    }

    @Test
    fun aTypedPageThatIsRedirectedSaysWhere() = onEachServer {
        for (loader in listOf(JsonObject.serializer(), null)) {
            val page = RoutePage(Route<JsonObject, Unit>("routes/account", loader), listOf("account"))
            val failure = assertFailure(Kind.Redirect, "/login") { site.loadSettled(page) }
            assertEquals(address("plain") + "/login", assertIs<Redirect>(failure.result).location)
        }
        val toSameRoute = RoutePage(Route<String, Unit>("routes/user", String.serializer()), listOf("go")) { query("to", "/users/7") }
        assertEquals("user 7", site.loadSettled(toSameRoute))
    }

    @Test
    fun aSettingReturnsTheRedirect() = onEachServer {
        val key = newKey()
        val staying = RouterClient(transport, address("plain")) { followRedirects = false }
        val redirect = assertIs<Redirect>(staying.loadSettled("/go") { query("to", "/loop?count=$key") })
        assertEquals(address("plain") + "/loop?count=$key" to 0, redirect.location to countOf(key))
    }

    @Test
    fun aLocationInRawUtf8IsFollowed() = onEachTransport { assertEquals("$oddities/caf%C3%A9", odd.loadSettled("/accented").pageUrl) }

    @Test
    fun aCookieForAnotherPathDoesNotReplaceTheCalls() = onEachTransport {
        val seen = odd.loadSettled("/sets") {
            header("Cookie", "a=own; b=own; c=own")
            query("cookie", listOf("a=new; Path=/other", "b=new; Path=/", "c=; Path=/; Expires=Thu, 01 Jan 1970 00:00:01 GMT"))
        }
        assertEquals(setOf("a=own", "b=new"), seen.data<String>().split("; ").toSet())
    }

    @Test
    fun nothingIsSentToASecondOrigin() = onEachServer {
        val key = newKey()
        val target = "$elsewhere/fine?count=$key"
        val secret: PageBuilder.() -> Unit = { header("X-Token", "secret") }
        site.loadSettled("/login?as=ada")
        for (to in listOf(target, target.removePrefix("http:")).map { it.encodeURLParameter() }) {
            val results = listOf(
                odd.loadSettled("/moved?to=$to", configure = secret),
                odd.loadSettled("/remix-redirect?to=$to", configure = secret),
                assertFailure(Kind.Redirect, "did not run") { odd.submit("/moved?status=307&to=$to", configure = secret) }.result,
            )
            for (result in results) assertEquals(target, assertIs<Redirect>(result).location)
        }
        for (fromHtml in listOf(false, true)) {
            val result = site.loadSettled("/go?to=${target.encodeURLParameter()}", fromHtml, secret)
            assertEquals(target, assertIs<Redirect>(result).location)
        }
        assertFailsWith<IllegalArgumentException> { site.loadSettled(target) }
        assertEquals(0, countOf(key))
    }

    @Test
    fun plainRedirectFromInFrontOfTheRouter() = onEachTransport {
        val login = assertIs<Redirect>(odd.loadSettled("/moved?to=/html"))
        assertEquals("$oddities/html" to 302, login.location to login.status)
        for (page in listOf("/moved?to=/fine", "/moved?status=308&to=/fine.data", "/remix-redirect?to=/fine")) {
            assertEquals("$oddities/fine", assertIs<Routes>(odd.loadSettled(page)).pageUrl)
        }
        assertEquals(303, assertIs<Redirect>(odd.submit("/remix-redirect?to=/fine")).status)
        assertContains(http.get("$oddities/moved?to=/html").bodyAsText(), "Welcome")
    }
}
