package samples.demo

import dev.turbostream.JsPromise
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.Page
import kotlinx.serialization.Serializable
import okhttp3.OkHttpClient
import kotlin.time.Instant

@Serializable
class Article(val title: String, val published: Instant, val comments: List<JsPromise<Comment>>)

@Serializable
class Comment(val author: String, val text: String)

suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), baseUrl = args[0])
    site.load(Page("/articles/1")) { routes ->
        val article = routes.data<Article>("routes/article")
        println("${article.title} (${article.published})")
        for (promise in article.comments) {
            val comment = promise.await() // Each one arrives later, in the same response.
            println("  ${comment.author}: ${comment.text}")
        }
    }
}
