package dev.turbostream.store.internal.disk

import dev.turbostream.store.internal.rules.ROOT_ID
import kotlinx.io.Buffer
import kotlinx.io.Source
import kotlinx.io.readByteArray
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json

/** "TSST". */
private const val MAGIC = 0x54535354
private const val FORMAT_VERSION = 2

/**
 * What a file says of its answer. Files of version 1 have only the first four.
 *
 * @property name the file's own, which is a hash of the page's identity.
 * @property pageUrl where the load ended, without a query. Empty unless it was redirected.
 * @property generation the folder's when the answer was fresh, or empty if it never was.
 * @property isWhole false if a promise was rejected.
 */
@Serializable
internal data class Description(
    val name: String,
    val loadedAtMillis: Long,
    val pageUrl: String,
    val etag: String?,
    val generation: String = "",
    val isWhole: Boolean = true,
    val routeIds: Set<String> = setOf(ROOT_ID),
    val varyNames: List<String> = emptyList(),
    val varyHash: String = "",
)

/**
 * The body of an answer, with its description.
 *
 * A file begins with the magic number and the format's version. Each part after that has its length before it and its CRC-32 after
 * it, and numbers are big-endian. In version 2 the parts are the description, as JSON, and the body. Version 1 has the time in
 * milliseconds, and then the parts name, URL, ETag and body.
 */
internal class StoredAnswer(val description: Description, val bytes: ByteArray) {
    fun encode(): Buffer = Buffer().apply {
        writeInt(MAGIC)
        writeInt(FORMAT_VERSION)
        for (part in listOf(Json.encodeToString(Description.serializer(), description).encodeToByteArray(), bytes)) {
            writeInt(part.size)
            write(part)
            writeInt(crc32(part))
        }
    }
}

/** Throws if the file is damaged, or is not the one called [name]. */
internal fun Source.readAnswer(name: String): StoredAnswer = StoredAnswer(readDescription(name), readPart())

internal fun Source.readDescription(name: String): Description {
    check(readInt() == MAGIC) { "It is not a file of the store." }
    val description = when (val version = readInt()) {
        1 -> {
            val time = readLong()
            val (ownName, pageUrl, etag) = List(3) { readPart().decodeToString() }
            Description(ownName, time, pageUrl, etag.ifEmpty { null })
        }

        FORMAT_VERSION -> Json.decodeFromString(Description.serializer(), readPart().decodeToString())

        else -> error("It has the unknown format version $version.")
    }
    check(description.name == name) { "It is another page's." }
    return description
}

private fun Source.readPart(): ByteArray = readByteArray(readInt()).also { check(crc32(it) == readInt()) { "It is damaged." } }

private const val FNV_OFFSET = -0x340D631B7BDDDCDBL
private const val FNV_PRIME = 0x100000001B3L

/** Two 64-bit FNV-1a hashes, of the bytes in each direction. It keeps [text], which may hold secrets, off the disk. */
internal fun hashOf(text: String): String {
    fun fnv(bytes: ByteArray): Long = bytes.fold(FNV_OFFSET) { hash, byte -> (hash xor (byte.toLong() and 0xFF)) * FNV_PRIME }
    val bytes = text.encodeToByteArray()
    return fnv(bytes).toHexString() + fnv(bytes.reversedArray()).toHexString()
}
