package dev.turbostream.reactrouter

import dev.turbostream.reactrouter.internal.http.piecesOf
import dev.turbostream.reactrouter.internal.http.requireContentType
import dev.turbostream.reactrouter.internal.http.requireLength
import dev.turbostream.reactrouter.internal.toUtf8
import dev.turbostream.reactrouter.internal.url.encodeParameters
import kotlinx.coroutines.flow.Flow
import kotlinx.serialization.json.JsonElement
import kotlin.jvm.JvmOverloads
import kotlin.jvm.JvmStatic

/**
 * What a submit sends.
 *
 * @property contentType the value of the `Content-Type` header.
 * @property length in bytes; null for a [stream] that does not know it.
 * @property chunks the content, for a [Transport] to send. It is read anew each time that it is collected.
 */
public class ActionBody internal constructor(
    public val contentType: String,
    public val length: Long?,
    public val chunks: Flow<ByteArray>,
    private val whole: ByteArray?,
) {
    /**
     * A body of [bytes], which must not be changed afterwards.
     *
     * @throws IllegalArgumentException if [contentType] is not printable ASCII.
     */
    public constructor(contentType: String, bytes: ByteArray) : this(contentType, bytes.size.toLong(), piecesOf(bytes), bytes)

    init {
        requireContentType(contentType)
    }

    /** The content of a body that is in memory. One that streams has only [chunks], and throws [IllegalStateException]. */
    public val bytes: ByteArray get() = checkNotNull(whole) { "This body streams, so it has no bytes. Collect its chunks." }

    internal val isInMemory: Boolean get() = whole != null

    internal fun mapChunks(change: (Flow<ByteArray>) -> Flow<ByteArray>): ActionBody =
        if (isInMemory) this else ActionBody(contentType, length, change(chunks), whole = null)

    /** Makes the usual kinds of body. */
    public companion object {
        /** A URL-encoded form, in which a name may be repeated. */
        @JvmStatic
        @JvmOverloads
        public fun form(fields: List<Pair<String, String>> = emptyList()): ActionBody =
            ActionBody("application/x-www-form-urlencoded", encodeParameters(fields).encodeToByteArray())

        /** JSON, for an action that calls `request.json()`. */
        @JvmStatic
        public fun json(value: JsonElement): ActionBody = ActionBody("application/json", value.toString().toUtf8())

        /**
         * A multipart form, which can hold files.
         *
         * ```
         * val body = ActionBody.multipart {
         *     field("title", "Harbour")
         *     file("video", video.name, chunksOf { video.inputStream() }, video.length(), "video/mp4")
         * }
         * ```
         */
        public fun multipart(build: MultipartBuilder.() -> Unit): ActionBody = MultipartBuilder().apply(build).build()

        /**
         * A body that is read from [chunks] while it is sent, and so need not fit in memory. The submit throws what [chunks] throws,
         * and [IllegalStateException] if [length] is wrong.
         */
        public fun stream(contentType: String, chunks: Flow<ByteArray>, length: Long? = null): ActionBody {
            require(length == null || length >= 0) { "A length cannot be negative." }
            return ActionBody(contentType, length, chunks.requireLength(length), whole = null)
        }
    }
}
