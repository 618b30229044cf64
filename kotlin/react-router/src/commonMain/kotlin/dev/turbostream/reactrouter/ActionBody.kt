package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.encodeParameters
import dev.turbostream.reactrouter.internal.joinBytes
import kotlinx.serialization.json.JsonElement
import kotlin.random.Random

/**
 * What a submit sends.
 *
 * @property contentType the value of the `Content-Type` header.
 * @property bytes the content, which must not be changed afterwards.
 */
public class ActionBody(public val contentType: String, public val bytes: ByteArray) {
    /** Makes the usual kinds of body. */
    public companion object {
        /** A URL-encoded form, in which a name may be repeated. */
        public fun form(fields: List<Pair<String, String>> = emptyList()): ActionBody =
            ActionBody("application/x-www-form-urlencoded", encodeParameters(fields).encodeToByteArray())

        /** JSON, for an action that calls `request.json()`. */
        public fun json(value: JsonElement): ActionBody = ActionBody("application/json", value.toString().encodeToByteArray())

        /** A multipart form, which can hold files. */
        public fun multipart(build: MultipartBuilder.() -> Unit): ActionBody = MultipartBuilder().apply(build).build()
    }
}

/** The parts of a multipart form. */
public class MultipartBuilder internal constructor() {
    private val boundary = "turbo-stream-" + Random.nextBytes(16).toHexString()
    private val pieces = ArrayList<ByteArray>()

    /** Adds a field of text. */
    public fun field(name: String, value: String) {
        part("name=${inQuotes(name)}", value.encodeToByteArray())
    }

    /** Adds a file. */
    public fun file(name: String, fileName: String, bytes: ByteArray, contentType: String = "application/octet-stream") {
        require(contentType.all { it in ' '..'~' }) { "A content type is printable ASCII." }
        part("name=${inQuotes(name)}; filename=${inQuotes(fileName)}\r\nContent-Type: $contentType", bytes)
    }

    private fun part(description: String, content: ByteArray) {
        pieces.add("--$boundary\r\nContent-Disposition: form-data; $description\r\n\r\n".encodeToByteArray())
        pieces.add(content)
        pieces.add("\r\n".encodeToByteArray())
    }

    /** With the three escapes that browsers use. */
    private fun inQuotes(text: String): String = "\"" + text.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + "\""

    internal fun build(): ActionBody =
        ActionBody("multipart/form-data; boundary=$boundary", joinBytes(pieces + "--$boundary--\r\n".encodeToByteArray()))
}
