package example

import dev.turbostream.okhttp.RouterClient
import example.news.HomePage
import example.news.LoginPage
import example.news.StoriesPage
import example.news.StoriesRoute
import okhttp3.OkHttpClient

/** An app that was built from the example's committed contract. It prints what it reads from the server at `args[0]`. */
public suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), args[0])
    val signIn = site.submit(LoginPage().form(name = "ada", password = "stream"))
    val cookie = signIn.result.headers["Set-Cookie"].orEmpty().substringBefore(';')
    val stories = site.loadSettled(StoriesPage(StoriesRoute.Query(q = "otters")) { header("Cookie", cookie) })
    println(stories.headlines.map { "${it.topic}: ${it.title}" })
    println(runCatching { site.loadSettled(HomePage()).headlines }.getOrElse { it::class.simpleName })
}
