package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.joinBytes
import dev.turbostream.reactrouter.internal.toUtf8
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlin.random.Random

/** The parts of a multipart form. */
public class MultipartBuilder internal constructor() {
    private val boundary = "turbo-stream-" + Random.nextBytes(16).toHexString()
    private val pieces = ArrayList<ActionBody>()

    /** Adds a field of text. */
    public fun field(name: String, value: String) {
        part("name=${inQuotes(name)}", piece(value))
    }

    /** Adds a file that is in memory. */
    public fun file(name: String, fileName: String, bytes: ByteArray, contentType: String = BINARY) {
        file(name, FormFile(fileName, bytes, contentType))
    }

    /** Adds a file that is read from [chunks] while it is sent; see [ActionBody.stream]. */
    public fun file(name: String, fileName: String, chunks: Flow<ByteArray>, length: Long? = null, contentType: String = BINARY) {
        file(name, FormFile(fileName, chunks, length, contentType))
    }

    internal fun file(name: String, file: FormFile) {
        part("name=${inQuotes(name)}; filename=${inQuotes(file.name)}\r\nContent-Type: ${file.content.contentType}", file.content)
    }

    private fun part(description: String, content: ActionBody) {
        pieces.add(piece("--$boundary\r\nContent-Disposition: form-data; $description\r\n\r\n"))
        pieces.add(content)
        pieces.add(piece("\r\n"))
    }

    private fun piece(text: String): ActionBody = ActionBody(BINARY, text.toUtf8())

    /** With the three escapes that browsers use. */
    private fun inQuotes(text: String): String = "\"" + text.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + "\""

    internal fun build(): ActionBody {
        val contentType = "multipart/form-data; boundary=$boundary"
        val all = pieces + piece("--$boundary--\r\n")
        if (all.all { it.isInMemory }) return ActionBody(contentType, joinBytes(all.map { it.bytes }))
        val lengths = all.mapNotNull { it.length }
        val chunks = flow { for (piece in all) emitAll(piece.chunks) }
        return ActionBody.stream(contentType, chunks, if (lengths.size == all.size) lengths.sum() else null)
    }
}
