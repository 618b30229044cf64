import dev.turbostream.ktor.RouterClient
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterException
import io.ktor.client.HttpClient
import news.ArticlePage

/** Uses the news site at [origin]. In a browser, that is the page's own, which also keeps the cookies. */
suspend fun visit(origin: String) {
    val site = RouterClient(HttpClient(), origin)
    site.load(ArticlePage(id = 1) { query("delay", 300) }) { article ->
        println("${article.title}, with comments to come: ${!article.comments.last().deferred.isCompleted}")
        println(article.comments.last().await().text)
    }
    println("Redirected to ${site.loadSettled(Page("/account")).pageUrl?.removePrefix(origin)}")
    println("Posted ${site.submit(ArticlePage(id = 1).form(text = "Hello")).data.text}")
    try {
        site.loadSettled(Page("/old"))
    } catch (failure: RouterException) {
        println(failure.message?.substringBefore('.'))
    }
}
