package dev.turbostream.store.internal

import kotlinx.io.Buffer
import kotlinx.io.Source
import kotlinx.io.readByteArray
import kotlin.time.Instant

/** "TSST". */
private const val MAGIC = 0x54535354
private const val FORMAT_VERSION = 1

/**
 * The body of an answer, with what the store needs to know of it. [pageUrl] is where the load ended.
 *
 * Its file has the magic number, the format's version, and [loadedAt] in milliseconds. Then come the identity's hash, [pageUrl],
 * [etag] and [bytes], each with its length before it and its CRC-32 after it. Numbers are big-endian.
 */
internal class StoredAnswer(val loadedAt: Instant, val pageUrl: String, val etag: String?, val bytes: ByteArray) {
    fun encode(name: String): Buffer = Buffer().apply {
        writeInt(MAGIC)
        writeInt(FORMAT_VERSION)
        writeLong(loadedAt.toEpochMilliseconds())
        for (part in listOf(name, pageUrl, etag.orEmpty()).map(String::encodeToByteArray) + bytes) {
            writeInt(part.size)
            write(part)
            writeInt(crc32(part))
        }
    }

    companion object {
        /** Throws if the file is of another kind or version. */
        fun readTime(file: Source): Instant {
            check(file.readInt() == MAGIC && file.readInt() == FORMAT_VERSION) { "The file is not of this format." }
            return Instant.fromEpochMilliseconds(file.readLong())
        }

        /** Throws if the file is damaged, or is not the one called [name]. */
        fun decode(file: Source, name: String): StoredAnswer {
            val loadedAt = readTime(file)
            val (ownName, pageUrl, etag, bytes) = List(4) {
                file.readByteArray(file.readInt()).also { check(crc32(it) == file.readInt()) { "The file is damaged." } }
            }
            check(ownName.decodeToString() == name) { "The file is another page's." }
            return StoredAnswer(loadedAt, pageUrl.decodeToString(), etag.decodeToString().ifEmpty { null }, bytes)
        }
    }
}
