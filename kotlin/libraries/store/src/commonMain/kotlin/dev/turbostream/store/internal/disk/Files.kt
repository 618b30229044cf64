package dev.turbostream.store.internal.disk

import kotlinx.io.Buffer
import kotlinx.io.Source
import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem

/** Null if there is no such file. */
internal fun <T> readFile(path: Path, read: (Source) -> T): T? =
    if (SystemFileSystem.exists(path)) SystemFileSystem.source(path).buffered().use(read) else null

/** Writes through [temporary], so that a process which is killed leaves the old content or the new. */
internal fun writeFile(path: Path, temporary: Path, content: Buffer) {
    path.parent?.let { SystemFileSystem.createDirectories(it) }
    try {
        // On Native, writing no bytes throws.
        SystemFileSystem.sink(temporary).use { if (content.size > 0) it.write(content, content.size) }
        replaceFile(temporary, path)
    } catch (failure: Exception) {
        SystemFileSystem.delete(temporary, mustExist = false)
        throw failure
    }
}
