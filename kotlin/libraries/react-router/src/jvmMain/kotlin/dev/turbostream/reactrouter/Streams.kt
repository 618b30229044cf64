package dev.turbostream.reactrouter

import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOn
import java.io.InputStream

private const val CHUNK_SIZE = 64 * 1024

/**
 * The content of the stream that [open] gives, for [ActionBody.stream] or [MultipartBuilder.file]. The stream is opened when
 * the upload begins, read on `Dispatchers.IO`, and closed when it ends.
 *
 * ```
 * chunksOf { checkNotNull(contentResolver.openInputStream(uri)) }
 * ```
 */
public fun chunksOf(open: () -> InputStream): Flow<ByteArray> = flow {
    open().use { input ->
        val buffer = ByteArray(CHUNK_SIZE)
        while (true) {
            val size = input.read(buffer)
            if (size < 0) break
            emit(buffer.copyOf(size))
        }
    }
}.flowOn(Dispatchers.IO).buffer(2)
