package samples.typed

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import kotlinx.serialization.Serializable
import kotlin.time.Instant

@Serializable
class Post(val title: String, val created: Instant, val likes: JsPromise<Int>)

val stream = """
    [{"_1":2,"_3":4,"_5":6},"title","Hello","created",["D",1700000000000],"likes",["P",6]]
    P6:[42]
"""

suspend fun main() {
    val post = TurboStream.Default.decodeFromString<Post>(stream)
    println("${post.title}, ${post.created}, ${post.likes.await()} likes")
}
