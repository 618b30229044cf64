package dev.turbostream.okhttp

import dev.turbostream.reactrouter.ActionBody
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Job
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.runBlocking
import okhttp3.MediaType
import okhttp3.MediaType.Companion.toMediaTypeOrNull
import okhttp3.RequestBody
import okio.BufferedSink
import java.io.IOException

/** An action's body, which is read until [sending] is cancelled. */
internal class Upload(
    private val body: ActionBody,
    private val attempts: Attempts,
    private val sending: Job,
    private val onProgress: () -> Unit,
) : RequestBody() {
    override fun contentType(): MediaType? = body.contentType.toMediaTypeOrNull()

    override fun contentLength(): Long = body.length ?: -1

    /** OkHttp asks before each repeat. For a one-shot body, it returns the response that it would otherwise have retried. */
    override fun isOneShot(): Boolean = attempts.guard.mayHaveRun

    override fun writeTo(sink: BufferedSink) {
        // A supervisor, so that a failed write is OkHttp's to handle and does not end the whole call.
        val writing = SupervisorJob(sending)
        try {
            runBlocking(writing) { body.chunks.collect { write(it, sink) } }
        } catch (cancellation: CancellationException) {
            throw IOException("The upload was cancelled", cancellation)
        } finally {
            writing.complete()
        }
    }

    private fun write(chunk: ByteArray, sink: BufferedSink) {
        sink.write(chunk)
        onProgress()
    }
}
