package dev.turbostream.cli

/** A file could not be opened, read or written. */
internal class FileFault(reason: String?) : Exception(reason)

internal expect class Input(path: String?) : AutoCloseable {
    /** Returns how many bytes were read, which is 0 only at the end. */
    fun read(buffer: ByteArray): Int

    override fun close()
}

/** Stops a little past [limit], so that an input without end is refused for its size. */
internal fun Input.readUpTo(limit: Int): List<ByteArray> = buildList {
    val buffer = ByteArray(1024 * 1024)
    var size = 0.0
    // UTF-16 takes up to twice the bytes that the limit counts.
    while (size <= 2.0 * limit + 2) {
        val count = read(buffer)
        if (count == 0) break
        add(buffer.copyOf(count))
        size += count
    }
}

internal expect fun fileExists(path: String): Boolean

/** Null for a pipe or a device, whose size is not known before it is read. */
internal expect fun sizeOfRegularFile(path: String): Long?

/** Makes a regular file readable only by its owner before it holds any of [text]. */
internal expect fun writePrivateFile(path: String, text: String)

/** Writes UTF-8 at once. If nobody reads standard output any more, as after `| head`, the program ends quietly. */
internal expect fun write(text: String, toError: Boolean = false)
