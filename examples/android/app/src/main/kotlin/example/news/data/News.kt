package example.news.data

import dev.turbostream.TurboStream
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.FileStorage
import dev.turbostream.store.RouterStore
import example.news.LoginPage
import example.news.LogoutPage
import example.news.RootRoute
import example.news.useContractSettings
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.launch
import okhttp3.OkHttpClient
import java.io.File

/** The app's data layer. The pages and their data are generated from the site's contract. */
class News(http: OkHttpClient, private val cookies: StoredCookies, siteUrl: String, folder: File, private val scope: CoroutineScope) {
    private val site = RouterClient(http.newBuilder().cookieJar(cookies).build(), siteUrl) {
        useContractSettings()
        format = TurboStream { limits { maxBytes = 4 * 1024 * 1024 } }
    }

    val store = RouterStore(site, scope) {
        storage = FileStorage(folder.path)
        signInPage = LoginPage()
        beforeAction { header("X-CSRF-Token", data(RootRoute)?.csrfToken) }
    }

    /** The device forgets the reader even if the site cannot be reached. */
    fun signOut() = scope.launch {
        store.submit(LogoutPage())
        cookies.clear()
        store.clear()
        store.revalidate()
    }
}
