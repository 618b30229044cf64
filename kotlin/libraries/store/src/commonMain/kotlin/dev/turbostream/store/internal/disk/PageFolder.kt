package dev.turbostream.store.internal.disk

import dev.turbostream.reactrouter.internal.PageKey
import kotlinx.io.Buffer
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readString
import kotlinx.io.writeString
import kotlin.random.Random

private const val GENERATION = "generation"
private const val TEMPORARY = "writing.tmp"

/** Only version 1 wrote it. */
private const val LAST_ACTION = "last-action"
private val PAGE_FILE = Regex("[0-9a-f]{32}\\.page")

/** A file takes at least one block of the disk. */
private const val MIN_FILE_SIZE = 4096L

/**
 * A store's files, within [maxBytes]. It is used by one coroutine at a time.
 *
 * A page is fresh only if it names the random text in the file [GENERATION]. Deleting that makes every page stale, which works on
 * a full disk and needs no clock.
 */
internal class PageFolder(path: String, private val maxBytes: Long) {
    private val folder by lazy { Path(path) }

    /** By name, least recently used first. Until [isListed], it has only the files that were read. */
    private val sizes = LinkedHashMap<String, Long>()
    private var totalSize = 0L
    private var isListed = false

    fun namesOf(key: PageKey): List<String> = key.identities.map { "${hashOf(it)}.page" }

    fun read(name: String): StoredAnswer? {
        val answer = readFile(Path(folder, name)) { it.readAnswer(name) } ?: return null
        noteUse(name, sizes[name] ?: answer.bytes.size.toLong())
        return answer
    }

    /** Null if the file is missing or damaged. */
    fun describe(name: String): Description? = runCatching { readFile(Path(folder, name)) { it.readDescription(name) } }.getOrNull()

    fun newestWith(routeId: String): String? =
        pageFiles().mapNotNull(::describe).filter { routeId in it.routeIds }.maxByOrNull { it.loadedAtMillis }?.name

    fun write(answer: StoredAnswer) {
        val name = answer.description.name
        val content = answer.encode()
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

    fun delete(name: String) {
        totalSize -= sizes.remove(name) ?: 0
        SystemFileSystem.delete(Path(folder, name), mustExist = false)
    }

    fun isFresh(description: Description): Boolean = description.generation.isNotEmpty() && description.generation == readGeneration()

    /** What a fresh page is written with. */
    fun currentGeneration(): String = readGeneration()?.takeIf { it.isNotEmpty() } ?: Random.nextLong().toHexString().also {
        replace(GENERATION, Buffer().apply { writeString(it) })
    }

    fun markStale(): Unit = delete(GENERATION)

    /** Leaves alone the files that are not its own. */
    fun clear() {
        for (name in listOf(GENERATION, TEMPORARY, LAST_ACTION) + pageFiles()) delete(name)
    }

    private fun readGeneration(): String? = readFile(Path(folder, GENERATION)) { it.readString() }

    private fun replace(name: String, content: Buffer) = writeFile(Path(folder, name), Path(folder, TEMPORARY), content)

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
        val loadTimes = (pageFiles() - used.toSet()).associateWith { describe(it)?.loadedAtMillis }
        for (name in loadTimes.keys.sortedBy(loadTimes::get) + used) {
            noteUse(name, maxOf(SystemFileSystem.metadataOrNull(Path(folder, name))?.size ?: 0, MIN_FILE_SIZE))
        }
        isListed = true
    }
}
