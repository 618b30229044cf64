import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.loadBlocking
import dev.turbostream.reactrouter.Page
import kotlinx.serialization.Serializable
import okhttp3.OkHttpClient
import kotlin.time.Instant

@Serializable
class Article(val title: String, val published: Instant, val comments: List<Comment>)

@Serializable
class Comment(val text: String)

fun main(args: Array<String>) {
    val article = RouterClient(OkHttpClient(), args[0]).loadBlocking(Page("/articles/1")).data<Article>("routes/article")
    println("${article.title}, ${article.published}: ${article.comments[0].text}")
}
