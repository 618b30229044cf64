package samples.demo

import dev.turbostream.JsPromise
import dev.turbostream.ktor.RouterClient
import dev.turbostream.reactrouter.Page
import io.ktor.client.HttpClient
import kotlinx.serialization.Serializable
import kotlin.time.Instant
import kotlin.time.TimeSource

@Serializable
class Article(val title: String, val published: Instant, val comments: List<JsPromise<Comment>>)

@Serializable
class Comment(val author: String, val text: String)

suspend fun main(args: Array<String>): Unit = HttpClient().use { http ->
    val site = RouterClient(http, args[0])
    val start = TimeSource.Monotonic.markNow()
    fun show(line: String): Unit = println("${start.elapsedNow().inWholeMilliseconds} ms".padStart(7) + "  $line")

    site.load(Page("/articles/1")) { routes ->
        val article = routes.data<Article>()
        show("${article.title} (${article.published})")
        for (comment in article.comments) comment.await().let { show("  ${it.author}: ${it.text}") }
    }
    val posted = site.submit(Page("/articles/1"), mapOf("text" to "Good news!")).data<Comment>()
    show("Posted as ${posted.author}: ${posted.text}")
}
