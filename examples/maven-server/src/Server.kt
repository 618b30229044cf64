import com.sun.net.httpserver.HttpServer
import dev.turbostream.ktor.RouterClient
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterException
import io.ktor.client.HttpClient
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.Serializable
import java.net.InetAddress
import java.net.InetSocketAddress

@Serializable
class Article(val title: String, val comments: List<Comment>)

@Serializable
class Comment(val text: String)

/** Serves a summary of an article of the React Router site at `args[0]`, and prints its own URL. */
fun main(args: Array<String>) {
    val site = RouterClient(HttpClient(), args[0])
    val server = HttpServer.create(InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0)
    server.createContext("/summary") { exchange ->
        val (status, text) = try {
            val article = runBlocking { site.loadSettled(Page("/articles/1")) }.data<Article>("routes/article")
            200 to "${article.title}: ${article.comments.size} comments"
        } catch (failure: RouterException) {
            502 to failure.message.orEmpty()
        }
        exchange.sendResponseHeaders(status, 0)
        exchange.responseBody.use { it.write(text.encodeToByteArray()) }
    }
    server.start()
    println("http://127.0.0.1:${server.address.port}/summary")
}
