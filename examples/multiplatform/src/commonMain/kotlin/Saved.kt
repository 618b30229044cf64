import dev.turbostream.reactrouter.ReactRouter
import kotlinx.serialization.Serializable
import kotlin.time.Instant

@Serializable
data class Post(val title: String, val created: Instant, val views: Int)

private const val RESPONSE = """
[{"_1":2},"routes/post",{"_3":4},"data",{"_5":6,"_7":8,"_9":10},"title","Hello","created",["D",0],"views",["P",10]]
P10:[42]
"""

fun readSavedResponse() {
    val post = ReactRouter.parse(RESPONSE).data<Post>("routes/post")
    check(post == Post("Hello", Instant.parse("1970-01-01T00:00:00Z"), 42))
    println(post)
}
