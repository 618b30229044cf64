package dev.turbostream.reactrouter

import dev.turbostream.internal.base.printable
import kotlinx.coroutines.flow.Flow

internal const val BINARY = "application/octet-stream"

/**
 * A file for a generated form.
 *
 * ```
 * FormFile(photo.name, chunksOf { photo.inputStream() }, photo.length(), "image/jpeg")
 * ```
 *
 * @property name the name that the server sees.
 */
public class FormFile private constructor(public val name: String, internal val content: ActionBody) {
    /** A file that is in memory. Its [bytes] must not be changed afterwards. */
    public constructor(name: String, bytes: ByteArray, contentType: String = BINARY) : this(name, ActionBody(contentType, bytes))

    /** A file that is read from [chunks] while it is sent; see [ActionBody.stream]. */
    public constructor(name: String, chunks: Flow<ByteArray>, length: Long? = null, contentType: String = BINARY) :
        this(name, ActionBody.stream(contentType, chunks, length))

    override fun toString(): String = "FormFile(${printable(name, 200)})"
}
