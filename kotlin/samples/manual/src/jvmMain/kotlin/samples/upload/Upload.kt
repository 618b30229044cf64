package samples.upload

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.chunksOf
import java.io.File

suspend fun upload(site: RouterClient, video: File) {
    val body = ActionBody.multipart {
        field("title", "Otters")
        file("video", video.name, chunksOf { video.inputStream() }, video.length(), "video/mp4")
    }
    site.submit(Page("/videos"), body)
}
