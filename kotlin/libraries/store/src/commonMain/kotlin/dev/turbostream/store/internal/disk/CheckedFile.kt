package dev.turbostream.store.internal.disk

import kotlinx.io.Buffer
import kotlinx.io.IOException
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readString
import kotlinx.io.writeString

/** A small text file. Its first line is [format] and the CRC-32 of the rest, in hexadecimal. */
internal class CheckedFile(private val path: String, private val format: String) {
    /** Null if there is no file. Throws if it is damaged, or has another format. */
    fun read(): String? {
        val whole = readFile(Path(path)) { it.readString() } ?: return null
        val text = whole.substringAfter('\n')
        if (whole != headOf(text) + text) throw IOException("The file is damaged, or is not in the format $format.")
        return text
    }

    fun write(text: String) = writeFile(Path(path), Path("$path.new"), Buffer().apply { writeString(headOf(text) + text) })

    fun delete() = listOf("$path.new", path).forEach { SystemFileSystem.delete(Path(it), mustExist = false) }

    private fun headOf(text: String): String = "# $format ${crc32(text.encodeToByteArray()).toUInt().toString(16)}\n"
}
