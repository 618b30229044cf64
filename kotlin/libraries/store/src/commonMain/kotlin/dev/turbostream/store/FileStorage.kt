package dev.turbostream.store

import dev.turbostream.store.internal.StoredAnswer
import dev.turbostream.store.internal.replaceFile
import kotlinx.io.Buffer
import kotlinx.io.Source
import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlin.time.Instant

private const val LAST_ACTION = "last-action"
private const val TEMPORARY = "writing.tmp"
private val PAGE_FILE = Regex("[0-9a-f]{32}\\.page")

/** A file takes at least one block of the disk. */
private const val MIN_FILE_SIZE = 4096L

/**
 * Keeps a [RouterStore]'s pages as files in the folder [path], which is made when it is first needed. Give each store its own
 * folder, in a place that is private to the app, as the files are not encrypted. A browser has no file system.
 *
 * @param maxBytes how much the files may take together, 50 MiB by default. The least recently used go first.
 */
public class FileStorage(path: String, private val maxBytes: Long = 50L * 1024 * 1024) {
    private val folder by lazy { Path(path) }

    /** By name, least recently used first. Until [isListed], it has only the files that were read. */
    private val sizes = LinkedHashMap<String, Long>()
    private var totalSize = 0L
    private var isListed = false
    private var lastAction: Instant? = null

    internal fun read(identity: String): StoredAnswer? {
        val name = nameOf(identity)
        val answer = reading(name) { StoredAnswer.decode(it, name) } ?: return null
        noteUse(name, sizes[name] ?: answer.bytes.size.toLong())
        return answer
    }

    internal fun write(identity: String, answer: StoredAnswer) {
        val name = nameOf(identity)
        val content = answer.encode(name)
        val size = maxOf(content.size, MIN_FILE_SIZE)
        if (size > maxBytes) return delete(name)
        listFiles()
        try {
            replace(name, content)
        } catch (failure: Exception) {
            // The older copy would otherwise come back after a restart.
            delete(name)
            throw failure
        }
        noteUse(name, size)
        while (totalSize > maxBytes) delete(sizes.keys.first())
    }

    internal fun remove(identity: String) {
        delete(nameOf(identity))
    }

    internal fun lastActionAt(): Instant {
        // If the time cannot be read, every copy is stale.
        val time = lastAction ?: runCatching { reading(LAST_ACTION, StoredAnswer::readTime) }.getOrDefault(Instant.DISTANT_FUTURE)
        return (time ?: Instant.DISTANT_PAST).also { lastAction = it }
    }

    internal fun noteAction(time: Instant) {
        lastAction = time
        replace(LAST_ACTION, StoredAnswer(time, "", null, ByteArray(0)).encode(LAST_ACTION))
    }

    /** Leaves alone the files that are not its own. */
    internal fun clear() {
        for (name in pageFiles() + TEMPORARY + LAST_ACTION) delete(name)
        lastAction = null
    }

    /** Two 64-bit FNV-1a hashes, of the bytes in each direction. The identity itself may hold secrets. */
    private fun nameOf(identity: String): String {
        val bytes = identity.encodeToByteArray()
        val hashes = listOf(bytes, bytes.reversedArray()).map {
            it.fold(FNV_OFFSET) { hash, byte ->
                (hash xor (byte.toLong() and 0xFF)) *
                    FNV_PRIME
            }
        }
        return hashes.joinToString("", postfix = ".page") { it.toHexString() }
    }

    private fun <T> reading(name: String, read: (Source) -> T): T? {
        val path = Path(folder, name)
        return if (SystemFileSystem.exists(path)) SystemFileSystem.source(path).buffered().use(read) else null
    }

    private fun replace(name: String, content: Buffer) {
        val temporary = Path(folder, TEMPORARY)
        SystemFileSystem.createDirectories(folder)
        try {
            SystemFileSystem.sink(temporary).use { it.write(content, content.size) }
            replaceFile(temporary, Path(folder, name))
        } catch (failure: Exception) {
            delete(TEMPORARY)
            throw failure
        }
    }

    private fun delete(name: String) {
        totalSize -= sizes.remove(name) ?: 0
        SystemFileSystem.delete(Path(folder, name), mustExist = false)
    }

    private fun noteUse(name: String, size: Long) {
        totalSize += size - (sizes.remove(name) ?: 0)
        sizes[name] = size
    }

    private fun pageFiles(): List<String> =
        if (SystemFileSystem.exists(folder)) SystemFileSystem.list(folder).map { it.name }.filter(PAGE_FILE::matches) else emptyList()

    /** Waits for the first write, so that a cold start reads only the page that it shows. */
    private fun listFiles() {
        if (isListed) return
        val used = sizes.keys.toList()
        val loadTimes = (pageFiles() - used.toSet()).associateWith { runCatching { reading(it, StoredAnswer::readTime) }.getOrNull() }
        for (name in loadTimes.keys.sortedBy(loadTimes::get) + used) {
            noteUse(name, maxOf(SystemFileSystem.metadataOrNull(Path(folder, name))?.size ?: 0, MIN_FILE_SIZE))
        }
        isListed = true
    }
}

private const val FNV_OFFSET = -0x340D631B7BDDDCDBL
private const val FNV_PRIME = 0x100000001B3L
