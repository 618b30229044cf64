package upgraded

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.PageBuilder
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient

/** Written against the code of the version 1 contract beside it. It must keep compiling as it is. */
public suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), args[0])
    val form = Json.decodeFromString<LoginRoute.Form>(Json.encodeToString(LoginRoute.Form("ada", "stream")))
    println(site.submit(LoginPage(), form.copy(password = "wrong")).data.problem)
    val cookie = site.submit(LoginPage(), form).result.headers["Set-Cookie"].orEmpty().substringBefore(';')
    val signedIn: PageBuilder.() -> Unit = { header("Cookie", cookie) }
    println(site.loadSettled(StoriesPage(StoriesRoute.Query(q = "otters"), signedIn)).headlines.map { it.title })
    println(site.loadSettled(StoriesPage(configure = signedIn)).headlines.size)
    println(site.loadSettled(SearchPage("de", signedIn)))
    println(site.loadSettled(SearchPage { query("q", "a&b") }))
    println(site.submit(ArticlePage(1), mapOf("text" to "Hi")).data.posted)
}
