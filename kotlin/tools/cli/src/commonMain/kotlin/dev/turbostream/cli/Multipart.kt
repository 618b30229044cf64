package dev.turbostream.cli

import com.github.ajalt.clikt.core.UsageError
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

private const val CHUNK_SIZE = 64 * 1024

private val TYPE_OF_EXTENSION = mapOf(
    "gif" to "image/gif",
    "html" to "text/html",
    "jpeg" to "image/jpeg",
    "jpg" to "image/jpeg",
    "json" to "application/json",
    "mp4" to "video/mp4",
    "pdf" to "application/pdf",
    "png" to "image/png",
    "svg" to "image/svg+xml",
    "txt" to "text/plain",
    "webp" to "image/webp",
)

/** What follows the `@` of a part, in curl's form: `PATH[;type=TYPE][;filename=NAME]`. */
internal data class FilePart(val path: String, val fileName: String, val contentType: String)

private val FILE_OPTION = Regex(";(?=type=|filename=)")

internal fun parseFilePart(text: String): FilePart {
    val pieces = text.split(FILE_OPTION)
    val options = pieces.drop(1).associate { it.substringBefore('=') to it.substringAfter('=') }
    val fileName = options["filename"] ?: pieces[0].substringAfterLast('/')
    val usualType = TYPE_OF_EXTENSION[fileName.substringAfterLast('.', "").lowercase()] ?: "application/octet-stream"
    return FilePart(pieces[0], fileName, options["type"] ?: usualType)
}

/** [fields] are text, and so are the [parts] whose values do not begin with `@`. */
internal fun multipartOf(fields: List<Pair<String, String>>, parts: List<Pair<String, String>>): ActionBody = asUsageError {
    ActionBody.multipart {
        for ((name, value) in fields) field(name, value)
        for ((name, value) in parts) {
            if (value.startsWith('@')) {
                val part = parseFilePart(value.drop(1))
                val content = FileContent(part.path)
                file(name, part.fileName, content.chunks, content.length, part.contentType)
            } else {
                field(name, value)
            }
        }
    }
}

/** A file that is read as it is sent. Its first bytes are read at once, so that a wrong path fails before any request. */
private class FileContent(private val path: String) {
    private val input = reading { Input(path) }
    private val first = nextChunk()

    val length: Long? = sizeOfRegularFile(path)

    val chunks: Flow<ByteArray> = flow {
        input.use {
            var chunk = first
            while (chunk.isNotEmpty()) {
                emit(chunk)
                chunk = nextChunk()
            }
        }
    }

    private fun nextChunk(): ByteArray {
        val buffer = ByteArray(CHUNK_SIZE)
        return buffer.copyOf(reading { input.read(buffer) })
    }

    private fun <T> reading(read: () -> T): T = try {
        read()
    } catch (fault: FileFault) {
        throw UsageError("${printable(path, 200)} cannot be read: ${printable(fault.message.orEmpty(), 200)}")
    }
}
