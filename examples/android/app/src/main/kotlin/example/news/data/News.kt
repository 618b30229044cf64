package example.news.data

import dev.turbostream.TurboStream
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.BrowserSignIn
import dev.turbostream.store.FileStorage
import dev.turbostream.store.RouterStore
import dev.turbostream.store.StoredCookies
import dev.turbostream.store.useCookies
import example.news.LoginPage
import example.news.LogoutPage
import example.news.RootRoute
import example.news.useContractSettings
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.mapNotNull
import kotlinx.coroutines.launch
import okhttp3.OkHttpClient
import java.io.File

/** The app's data layer. The pages and their data are generated from the site's contract. */
class News(http: OkHttpClient, siteUrl: String, folder: File, private val scope: CoroutineScope) {
    val site = RouterClient(http, siteUrl) {
        useContractSettings()
        useCookies(StoredCookies("$folder/cookies"))
        format = TurboStream { limits { maxBytes = 4 * 1024 * 1024 } }
    }

    val store = RouterStore(site, scope) {
        storage = FileStorage("$folder/pages")
        signInPage = LoginPage()
        beforeAction { header("X-CSRF-Token", data(RootRoute)?.csrfToken) }
    }

    val browserSignIn = BrowserSignIn(store, "/app-sign-in", callbackUrl = "example.news:/signed-in", "$folder/sign-in")

    val toasts = store.updates(RootRoute).mapNotNull { it.toast }

    fun signOut() = scope.launch { store.signOut(LogoutPage()) }
}
