@file:JvmName("SignInTour")

package example

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.BrowserSignIn
import dev.turbostream.store.RouterStore
import dev.turbostream.store.SignInException
import dev.turbostream.store.StoredCookies
import dev.turbostream.store.useCookies
import example.news.LoginPage
import example.news.StoriesPage
import example.news.useContractSettings
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.first
import okhttp3.OkHttpClient
import kotlin.system.exitProcess

/** One process of an app. Given a site and a folder, it starts a sign-in. Given callbacks too, it finishes each, and loads a page. */
public suspend fun main(args: Array<String>): Unit = coroutineScope {
    val (url, folder) = args
    val site = RouterClient(OkHttpClient(), url) {
        useContractSettings()
        useCookies(StoredCookies("$folder/cookies"))
    }
    val store = RouterStore(site, this) { signInPage = LoginPage() }
    val signIn = BrowserSignIn(store, "/app-sign-in", "example.news:/signed-in", "$folder/sign-in")
    if (args.size == 2) println(signIn.start())
    for (callback in args.drop(2)) {
        val problem = try {
            signIn.finish(callback)
            null
        } catch (refusal: SignInException) {
            refusal.message
        }
        println("${store.watch(StoriesPage()).first { !it.isLoading }.data?.reader}: $problem")
    }
    exitProcess(0)
}
