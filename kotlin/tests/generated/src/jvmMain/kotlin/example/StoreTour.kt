package example

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.store.FileStorage
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import example.news.LoginPage
import example.news.LogoutPage
import example.news.RootRoute
import example.news.StoriesPage
import example.news.StoryPage
import example.news.useContractSettings
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.stateIn
import okhttp3.Cookie
import okhttp3.CookieJar
import okhttp3.HttpUrl
import okhttp3.OkHttpClient
import okhttp3.Request
import java.io.File
import java.net.ServerSocket
import java.util.concurrent.ConcurrentLinkedQueue
import kotlin.io.path.createTempDirectory

private class Device(private val siteUrl: String) : CookieJar {
    val folder: File = createTempDirectory("store-tour").toFile()
    private val requests = ConcurrentLinkedQueue<String>()
    private var cookies = emptyList<Cookie>()

    override fun saveFromResponse(url: HttpUrl, cookies: List<Cookie>) {
        this.cookies = cookies
    }

    override fun loadForRequest(url: HttpUrl): List<Cookie> = cookies

    fun takeRequests(): List<String> = generateSequence(requests::poll).toList()

    fun start(scope: CoroutineScope, isOffline: Boolean = false): RouterStore {
        val http = OkHttpClient.Builder()
            .cookieJar(this)
            .addInterceptor { chain -> chain.proceed(if (isOffline) chain.request().toClosedPort() else chain.request()) }
            .addNetworkInterceptor { chain -> chain.proceed(chain.request().also { requests.add("${it.method} ${it.url.encodedPath}") }) }
        val site = RouterClient(http.build(), siteUrl) { useContractSettings() }
        return RouterStore(site, scope) {
            storage = FileStorage(folder.path)
            signInPage = LoginPage()
            beforeAction { header("X-CSRF-Token", data(RootRoute)?.csrfToken) }
        }
    }
}

private fun Request.toClosedPort(): Request = newBuilder().url(url.newBuilder().port(ServerSocket(0).use { it.localPort }).build()).build()

private suspend fun <D> Flow<PageState<D>>.answered(): PageState<D> = first { !it.isLoading }

private fun PageState<*>.failure(): String = (error as RouterException).run { "$kind $status" }

/** Goes through the store's rules on the example app at `args[0]`. Its test compares what this prints. */
public suspend fun main(args: Array<String>): Unit = coroutineScope {
    val device = Device(args[0])
    val store = device.start(this)
    val list = store.watch(StoriesPage()).stateIn(this)
    println("Signed out: ${list.answered().data}, ${store.needsSignIn.first { it }}")
    println(store.submit(LoginPage().form("ada", "wrong")))
    store.submit(LoginPage().form("ada", "stream"))
    println("Signed in: ${list.first { it.data != null }.data?.reader}, ${store.needsSignIn.value}, ${device.takeRequests()}")

    val left = checkNotNull(store.watch(StoryPage(2)).answered().data)
    println("After leaving: ${left.comments.single().await().text} ${device.takeRequests()}")
    println("${store.submit(StoryPage(3).comment("No"))}, ${device.takeRequests()}")
    println("${store.submit(StoryPage(3).comment("Lovely"))}, ${device.takeRequests()}")
    println("Counts: ${list.first { it.data?.headlines?.last()?.commentCount == 1L }.data?.headlines?.map { it.commentCount }}")
    println("Missing: ${store.watch(StoryPage(9)).answered().failure()}")

    while (device.folder.listFiles().orEmpty().count { it.extension == "page" } < 2) delay(10)
    val offline = device.start(this, isOffline = true).watch(StoryPage(2)).answered()
    println("Offline: ${offline.failure()}, ${offline.data?.comments?.single()?.await()?.text}")

    store.submit(LogoutPage())
    store.needsSignIn.first { it }
    store.clear()
    println("Signed out: ${list.value.data}, ${store.watch(RootRoute).first()}, ${device.folder.list()?.toList()}")
    device.folder.delete()
    coroutineContext.cancelChildren()
}
