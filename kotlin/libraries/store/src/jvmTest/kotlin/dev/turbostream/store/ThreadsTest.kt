package dev.turbostream.store

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.testing.obj
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import mockwebserver3.Dispatcher
import mockwebserver3.MockResponse
import mockwebserver3.MockWebServer
import mockwebserver3.RecordedRequest
import okhttp3.JavaNetCookieJar
import okhttp3.OkHttpClient
import java.net.CookieManager
import java.util.concurrent.ConcurrentLinkedQueue
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals

/** Signs out amid loads and actions, on real threads and sockets. Each answer sets its request's session cookie again. */
class ThreadsTest {
    private val received = ConcurrentLinkedQueue<String>()

    private val site = object : Dispatcher() {
        override fun dispatch(request: RecordedRequest): MockResponse {
            val user = request.url.queryParameter("name") ?: request.headers["Cookie"]?.substringAfter('=')
            received += "${request.url.queryParameter("round")} $user ${request.headers["X-Token"]}"
            Thread.sleep(Random(request.url.hashCode()).nextLong(15))
            val body = if (request.method == "GET") routesStream("root" to obj("user" to user), "row" to "$user") else ACTION
            val response = MockResponse.Builder().addHeader("X-Remix-Response", "yes").body(body)
            return response.apply { if (user != null) addHeader("Set-Cookie", "session=$user; Path=/") }.build()
        }
    }

    @Test
    fun afterASignOutNothingOfTheOldUserIsShownStoredOrSent() = runBlocking {
        MockWebServer().apply { dispatcher = site }.apply { start() }.use { server -> Folder().use { signOutRepeatedly(server, it) } }
    }

    private suspend fun signOutRepeatedly(server: MockWebServer, folder: Folder) = withContext(Dispatchers.Default) {
        val cookies = CookieManager()
        val client = RouterClient(OkHttpClient.Builder().cookieJar(JavaNetCookieJar(cookies)).build(), "${server.url("/")}")
        val store = RouterStore(client, this) {
            storage = folder.storage()
            user(SHELL) { it.user }
            beforeAction { header("X-Token", data(SHELL)?.user) }
        }
        val shown = ConcurrentLinkedQueue<String>()
        for (id in 0..<4) launch { store.watch(row("$id")).collect { shown += "${it.data}" } }
        val random = Random(1)
        for (round in 0..<40) {
            val name = "user$round."
            store.submit(page("login", "login") { query("name", name) })
            val actions = List(4) { async(start = CoroutineStart.UNDISPATCHED) { store.submit(row("${random.nextInt()}")) } }
            store.revalidate()
            delay(random.nextLong(25))
            store.clear()
            cookies.cookieStore.removeAll()
            shown.clear()

            val guestPage = page("row", "guest") { query("round", round) }
            assertEquals("null", store.watch(guestPage).first { !it.isLoading }.data)
            store.submit(guestPage)
            for (action in actions) withTimeout(10_000) { action.await() }
            assertEquals(emptyList(), cookies.cookieStore.cookies)
            assertEquals(emptyList(), (shown + received.filter { it.startsWith("$round ") }).filter { "user" in it })
            store.clear()
            assertEquals(emptyList(), folder.files)
        }
        coroutineContext.cancelChildren()
    }
}

private val ACTION = streamOf(obj("data" to "done"))
