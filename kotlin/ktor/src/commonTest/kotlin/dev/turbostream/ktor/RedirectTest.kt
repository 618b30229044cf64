package dev.turbostream.ktor

import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.reactrouter.Routes
import io.ktor.client.request.get
import io.ktor.client.statement.bodyAsText
import io.ktor.http.encodeURLParameter
import io.ktor.http.headersOf
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs

class RedirectTest {
    @Test
    fun redirectsAreFollowedWithTheirCookies() = onEachServer {
        assertEquals(address("plain") + "/login", site.loadSettled("/account").pageUrl)
        val account = site.loadSettled("/login?as=ada", listOf("routes/login"))
        assertEquals(address("plain") + "/account", account.pageUrl)
        assertEquals(mapOf("name" to "ada"), account.data("routes/account"))
        assertContains(http.get(address("plain") + "/account.data").bodyAsText(), "ada")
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
    fun redirectToABareQuery() = onEachServer { assertEquals(address("plain") + "/about", site.loadSettled("/go").pageUrl) }

    @Test
    fun loopIsRefusedAfterTwentyRedirects() = onEachServer {
        val key = newKey()
        assertFailure(Kind.TooManyRedirects, "/loop", "status 202") { site.loadSettled("/loop?count=$key") }
        assertEquals(21, countOf(key))
    }

    @Test
    fun nothingIsSentToASecondOrigin() = onEachServer {
        val key = newKey()
        val target = "$elsewhere/fine?count=$key"
        val secret = headersOf("X-Token", "secret")
        site.loadSettled("/login?as=ada")
        for (to in listOf(target, target.removePrefix("http:")).map { it.encodeURLParameter() }) {
            val results = listOf(
                odd.loadSettled("/moved?to=$to", headers = secret),
                odd.loadSettled("/remix-redirect?to=$to", headers = secret),
                odd.submit("/moved?status=307&to=$to", headers = secret),
            )
            for (result in results) assertEquals(target, assertIs<Redirect>(result).location)
        }
        for (fromHtml in listOf(false, true)) {
            val result = site.loadSettled("/go?to=${target.encodeURLParameter()}", headers = secret, fromHtml = fromHtml)
            assertEquals(target, assertIs<Redirect>(result).location)
        }
        assertFailsWith<IllegalArgumentException> { site.loadSettled(target) }
        assertEquals(0, countOf(key))
    }

    @Test
    fun plainRedirectFromInFrontOfTheRouter() = onEachEngine {
        val login = assertIs<Redirect>(odd.loadSettled("/moved?to=/html"))
        assertEquals("$oddities/html" to 302, login.location to login.status)
        for (page in listOf("/moved?to=/fine", "/moved?status=308&to=/fine.data", "/remix-redirect?to=/fine")) {
            assertEquals("$oddities/fine", assertIs<Routes>(odd.loadSettled(page)).pageUrl)
        }
        assertEquals(303, assertIs<Redirect>(odd.submit("/remix-redirect?to=/fine")).status)
        assertContains(http.get("$oddities/moved?to=/html").bodyAsText(), "Welcome")
    }
}
