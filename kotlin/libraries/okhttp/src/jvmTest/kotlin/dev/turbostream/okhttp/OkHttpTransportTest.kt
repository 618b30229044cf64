package dev.turbostream.okhttp

import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException.Kind
import dev.turbostream.suite.MemoryCookieJar
import dev.turbostream.suite.Sent
import dev.turbostream.suite.assertFailure
import dev.turbostream.suite.loadSettled
import dev.turbostream.suite.onSites
import dev.turbostream.suite.submit
import io.ktor.client.engine.okhttp.OkHttp
import okhttp3.Cache
import okhttp3.Cookie
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.OkHttpClient
import org.junit.Rule
import org.junit.rules.TemporaryFolder
import java.io.IOException
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs

/** What only OkHttp has: interceptors, authenticators and its cache. The module client-suite has the rest. */
class OkHttpTransportTest {
    private class AppFailure : IOException()

    @get:Rule val folder = TemporaryFolder()

    private fun clientOf(url: String, configure: OkHttpClient.Builder.() -> Unit) =
        RouterClient(OkHttpTransport(OkHttpClient.Builder().apply(configure).build()), url)

    @Test
    fun interceptorsWorkButCannotRepeatAnAction() = onSites {
        val key = newKey()
        val retrying: OkHttpClient.Builder.() -> Unit = {
            addInterceptor { chain ->
                runCatching { chain.proceed(chain.request()).close() }
                chain.proceed(chain.request())
            }
        }
        assertEquals(500, assertFailure(Kind.Http) { clientOf(address("plain"), retrying).submit("/echo?status=500&count=$key") }.status)
        assertFailure(Kind.Network) { clientOf(oddities, retrying).submit("/drop?count=$key") }
        assertEquals(2, countOf(key))

        assertFailsWith<AppFailure> { clientOf(oddities) { addInterceptor { throw AppFailure() } }.loadSettled("/fine") }
        val strict = clientOf(oddities) { addInterceptor { chain -> chain.proceed(chain.request()).use { throw AppFailure() } } }
        assertEquals(403, assertFailure(Kind.Http) { strict.loadSettled("/proxy") }.also { assertIs<AppFailure>(it.cause) }.status)
    }

    @Test
    fun authenticatorTagsAndBlockingCalls() = onSites {
        val client = clientOf(oddities) {
            authenticator { _, response ->
                response.request.newBuilder().header("Authorization", "Bearer ${response.request.tag(String::class.java)}").build()
            }
        }
        assertEquals("done", client.submitBlocking(Page("/protected") { okHttp { tag(String::class.java, "good") } }).data())
        assertEquals(mapOf("later" to "done"), client.loadBlocking(Page("/fine")).data())
    }

    @Test
    fun theRoutersOwn401KeepsItsDataUnderAnAuthenticator() = onSites {
        val key = newKey()
        val client = clientOf(address("plain")) { authenticator { _, response -> response.request } }
        assertEquals(Sent("POST", emptyList()) to 1, client.submit("/echo?status=401&count=$key").data<Sent>() to countOf(key))
    }

    @Test
    fun anInterceptorsOwnRequestIsNotTheCalls() = onSites {
        var seenElsewhere = ""
        val client = clientOf(oddities) {
            addInterceptor { chain ->
                chain.proceed(chain.request()).close()
                val forToken = chain.request().newBuilder().url("$elsewhere/cookies").build()
                seenElsewhere = chain.proceed(forToken).use { it.body.string() }
                chain.proceed(chain.request().newBuilder().header("Authorization", "Bearer good").build())
            }
        }
        assertEquals("done", client.submit("/protected") { header("Cookie", "session=secret") }.data())
        assertContains(seenElsewhere, "\"none\"")
    }

    @Test
    fun theCacheHonoursVaryWithAJar() = onSites {
        val key = newKey()
        val jar = MemoryCookieJar()
        jar.saveFromResponse(oddities.toHttpUrl(), listOfNotNull(Cookie.parse(oddities.toHttpUrl(), "theme=dark")))
        val client = clientOf(oddities) { cache(Cache(folder.root, 1_000_000)).cookieJar(jar) }
        suspend fun cookiesSeen(own: String?) =
            client.loadSettled("/cookies?count=$key") { if (own != null) header("Cookie", own) }.data<String>()
        assertEquals(
            listOf("theme=dark", "theme=dark; user=bo", "theme=dark; user=bo"),
            listOf(null, "user=bo", "user=bo").map {
                cookiesSeen(it)
            },
        )
        assertEquals(2, countOf(key))
    }

    @Test
    fun aResponseThatEndsAfterItsDataIsCached() = onSites {
        val key = newKey()
        val client = clientOf(oddities) { cache(Cache(folder.root, 1_000_000)) }
        repeat(2) { client.load(Page("/ends-late?count=$key")) { } }
        assertEquals(1, countOf(key))
    }

    @Test
    fun plainJava() = onSites {
        assertEquals(listOf("user 7", "NotRouter", "{method=PUT, fields=[a=b]}"), JavaCaller.visit(address("plain")))
    }
}
