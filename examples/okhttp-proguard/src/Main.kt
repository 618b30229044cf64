import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.ReactRouter
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.Serializable
import okhttp3.OkHttpClient
import okhttp3.Request
import kotlin.time.Instant

@Serializable
class Article(val title: String, val published: Instant, val comments: List<JsPromise<Comment>>)

@Serializable
class Comment(val text: String)

fun main(args: Array<String>) {
    val request = Request.Builder().url(ReactRouter.dataUrl(args[0], "/articles/1")).build()
    val article = OkHttpClient().newCall(request).execute().use { response ->
        ReactRouter.parse(response.body.bytes()).data<Article>("routes/article")
    }
    println("${article.title}, ${article.published}: ${runBlocking { article.comments[0].await().text }}")
}
