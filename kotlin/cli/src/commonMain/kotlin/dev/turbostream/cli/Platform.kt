package dev.turbostream.cli

/** A file could not be opened or read. */
internal class UnreadableInput(reason: String?) : Exception(reason)

internal expect class Input(path: String?) : AutoCloseable {
    /** Returns how many bytes were read, which is 0 only at the end. */
    fun read(buffer: ByteArray): Int

    override fun close()
}

/** Writes UTF-8 at once. If nobody reads standard output any more, as after `| head`, the program ends quietly. */
internal expect fun write(text: String, toError: Boolean = false)
