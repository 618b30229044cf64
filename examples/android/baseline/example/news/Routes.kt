package example.news

import dev.turbostream.JsPromise
import kotlinx.serialization.Serializable
import kotlin.time.Instant

// The generated classes that the app uses, as they would be written for Json.

@Serializable
enum class Topic { City, Food, Science, Unknown }

@Serializable
data class StoryComment(val author: String, val text: String)

object LoginRoute {
    @Serializable
    data class ActionData(val problem: String)
}

object StoriesRoute {
    @Serializable
    data class Data(val reader: String, val headlines: List<Headline>)

    @Serializable
    data class Headline(val id: Long, val topic: Topic, val title: String, val summary: String, val commentCount: Long)
}

object StoryRoute {
    @Serializable
    data class Data(
        val id: Long,
        val topic: Topic,
        val title: String,
        val published: Instant,
        val paragraphs: List<String>,
        val comments: List<JsPromise<StoryComment>>,
    )

    @Serializable
    data class ActionData(val problem: String? = null)
}
