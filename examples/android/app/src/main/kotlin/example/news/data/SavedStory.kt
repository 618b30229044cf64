package example.news.data

import android.util.AtomicFile
import dev.turbostream.PromiseState
import example.news.StoryRoute
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.withContext
import kotlinx.serialization.json.Json
import java.io.File

/** The last story that was read, kept as JSON for when the network is gone. */
class SavedStory(file: File) {
    private val file = AtomicFile(file)
    private val oneAtATime = Dispatchers.IO.limitedParallelism(1)

    /** Null if there is none, or if an older version of the app saved it in another shape. */
    suspend fun read(): StoryRoute.Data? = withContext(oneAtATime) {
        runCatching { Json.decodeFromString<StoryRoute.Data>(file.readFully().decodeToString()) }.getOrNull()
    }

    /** Only a promise that has its value can be written. A full disk costs the copy, and nothing else. */
    suspend fun write(story: StoryRoute.Data) {
        val arrived = story.copy(comments = story.comments.filter { it.state is PromiseState.Resolved })
        withContext(oneAtATime) {
            runCatching {
                val output = file.startWrite()
                output.write(Json.encodeToString(arrived).encodeToByteArray())
                file.finishWrite(output)
            }
        }
    }
}
