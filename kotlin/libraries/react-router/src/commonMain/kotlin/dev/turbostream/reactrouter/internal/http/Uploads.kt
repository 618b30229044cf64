package dev.turbostream.reactrouter.internal.http

import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

private const val PIECE_SIZE = 64 * 1024

/** [bytes] in pieces, so that a transport can report its progress. */
internal fun piecesOf(bytes: ByteArray): Flow<ByteArray> = flow {
    for (start in bytes.indices step PIECE_SIZE) emit(bytes.copyOfRange(start, minOf(bytes.size, start + PIECE_SIZE)))
}

/** A server would wait for bytes that never come, or act on a part of the body, so a wrong [length] ends the upload. */
internal fun Flow<ByteArray>.requireLength(length: Long?): Flow<ByteArray> = flow {
    var count = 0L
    collect { chunk ->
        count += chunk.size
        check(length == null || count <= length) { "The body is longer than the $length bytes that were given as its length." }
        emit(chunk)
    }
    check(length == null || count == length) { "The body ended after $count of the $length bytes that were given as its length." }
}

/** A line break in a content type would begin a header of its own. */
internal fun requireContentType(contentType: String) {
    require(contentType.all { it in ' '..'~' }) { "A content type is printable ASCII." }
}
