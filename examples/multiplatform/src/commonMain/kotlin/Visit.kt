import dev.turbostream.JsPromise
import dev.turbostream.ktor.RouterClient
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterException
import io.ktor.client.HttpClient
import kotlinx.serialization.Serializable

@Serializable
class Article(val title: String, val comments: List<JsPromise<Comment>>)

@Serializable
class Comment(val text: String)

/** Uses the news site at [origin]. In a browser, that is the page's own, which also keeps the cookies. */
suspend fun visit(origin: String) {
    val site = RouterClient(HttpClient(), origin)
    site.load(Page("/articles/1") { query("delay", 300) }) { routes ->
        val article = routes.data<Article>()
        println("${article.title}, with comments to come: ${!article.comments.last().deferred.isCompleted}")
        println(article.comments.last().await().text)
    }
    println("Redirected to ${site.loadSettled(Page("/account")).pageUrl?.removePrefix(origin)}")
    println("Posted ${site.submit(Page("/articles/1"), Comment("Hello")).data<Comment>().text}")
    try {
        site.loadSettled(Page("/old"))
    } catch (failure: RouterException) {
        println(failure.message?.substringBefore('.'))
    }
}
