package dev.turbostream.store.internal.disk

import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import java.io.File
import java.util.zip.CRC32

internal actual fun crc32(bytes: ByteArray): Int = CRC32().apply { update(bytes) }.value.toInt()

/** `atomicMove` needs Android 8, and `renameTo` does not replace a file on Windows. */
internal actual fun replaceFile(source: Path, target: Path) {
    if (!File(source.toString()).renameTo(File(target.toString()))) SystemFileSystem.atomicMove(source, target)
}
