package dev.turbostream.store.internal.disk

import kotlinx.io.files.Path

internal expect fun crc32(bytes: ByteArray): Int

/** Moves [source] onto [target] in one step. */
internal expect fun replaceFile(source: Path, target: Path)

private const val POLYNOMIAL = 0xEDB88320.toInt()

private val CRC_TABLE: IntArray by lazy {
    IntArray(256) { byte -> (0..7).fold(byte) { crc, _ -> (crc ushr 1) xor (POLYNOMIAL and -(crc and 1)) } }
}

internal fun portableCrc32(bytes: ByteArray): Int {
    val table = CRC_TABLE
    var crc = -1
    for (byte in bytes) crc = table[(crc xor byte.toInt()) and 0xFF] xor (crc ushr 8)
    return crc.inv()
}
