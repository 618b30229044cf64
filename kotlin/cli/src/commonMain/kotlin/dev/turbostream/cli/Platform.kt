package dev.turbostream.cli

/** A file could not be opened, read or written. */
internal class FileFault(reason: String?) : Exception(reason)

internal expect class Input(path: String?) : AutoCloseable {
    /** Returns how many bytes were read, which is 0 only at the end. */
    fun read(buffer: ByteArray): Int

    override fun close()
}

internal fun Input.chunks(): Sequence<ByteArray> {
    val buffer = ByteArray(1024 * 1024)
    return generateSequence { read(buffer).takeIf { it > 0 }?.let(buffer::copyOf) }
}

internal expect fun fileExists(path: String): Boolean

/** Makes a regular file readable only by its owner before it holds any of [text]. */
internal expect fun writePrivateFile(path: String, text: String)

/** Writes UTF-8 at once. If nobody reads standard output any more, as after `| head`, the program ends quietly. */
internal expect fun write(text: String, toError: Boolean = false)
