package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.ActionBody
import io.ktor.http.BadContentTypeFormatException
import io.ktor.http.ContentType
import io.ktor.http.Headers
import io.ktor.http.content.ByteArrayContent
import io.ktor.http.content.OutgoingContent
import io.ktor.utils.io.ByteReadChannel
import io.ktor.utils.io.ByteWriteChannel
import io.ktor.utils.io.readAvailable
import io.ktor.utils.io.writeFully
import io.ktor.utils.io.writer
import kotlinx.coroutines.CoroutineScope

private const val PIECE_SIZE = 64 * 1024

/** @throws IllegalArgumentException for a content type that Ktor cannot send. */
internal fun ActionBody.asContent(): OutgoingContent {
    val type = try {
        ContentType.parse(contentType)
    } catch (_: BadContentTypeFormatException) {
        throw IllegalArgumentException("Ktor sends only a content type of the form type/subtype.")
    }
    return object : OutgoingContent.WriteChannelContent() {
        override val contentType: ContentType = type
        override val contentLength: Long? = length

        override suspend fun writeTo(channel: ByteWriteChannel) {
            chunks.collect { chunk ->
                channel.writeFully(chunk)
                channel.flush()
            }
        }
    }
}

/** This content as a stream that reports its progress. OkHttp and Curl silently send any other body again when a connection drops. */
internal fun OutgoingContent.asUpload(scope: CoroutineScope, onProgress: () -> Unit): OutgoingContent {
    val original = this
    return object : OutgoingContent.ReadChannelContent() {
        override val contentType: ContentType? = original.contentType
        override val contentLength: Long? = when (original) {
            is ByteArrayContent -> original.bytes().size.toLong()
            is NoContent -> 0
            else -> original.contentLength
        }
        override val headers: Headers = original.headers

        override fun readFrom(): ByteReadChannel = scope.writer {
            val source = original.open(this)
            val piece = ByteArray(PIECE_SIZE)
            while (true) {
                val size = source.readAvailable(piece)
                if (size < 0) break
                channel.writeFully(piece, 0, size)
                channel.flush()
                onProgress()
            }
            source.closedCause?.let { throw it }
        }.channel
    }
}

private fun OutgoingContent.open(scope: CoroutineScope): ByteReadChannel = when (this) {
    is OutgoingContent.ByteArrayContent -> ByteReadChannel(bytes())
    is OutgoingContent.ReadChannelContent -> readFrom()
    is OutgoingContent.WriteChannelContent -> scope.writer { writeTo(channel) }.channel
    is OutgoingContent.ContentWrapper -> delegate().open(scope)
    else -> ByteReadChannel.Empty
}
