package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination

/** An entry costs memory even if its answer is tiny. */
private const val ENTRY_OVERHEAD = 1024

/** The pages in memory. Those that are watched or loading always stay, and of the others the least recently used go first. */
internal class Entries(private val maxIdleBytes: Long) {
    private val busy = LinkedHashMap<Destination<*, *>, Entry<*>>()
    private val idle = LinkedHashMap<Destination<*, *>, Entry<*>>()
    private var idleBytes = 0L

    val inUse: List<Entry<*>> get() = busy.values.toList()

    fun <D> acquire(page: Destination<D, *>, session: Int): Entry<D> {
        // Equal pages have the same serializer, and so the same type.
        @Suppress("UNCHECKED_CAST")
        return busy.getOrPut(page) { removeIdle(page) ?: Entry(page, session) } as Entry<D>
    }

    fun releaseIfIdle(entry: Entry<*>) {
        if (entry.watchers > 0 || entry.loads.isNotEmpty() || busy[entry.page] !== entry) return
        busy.remove(entry.page)
        if (entry.data == null) return
        idle[entry.page] = entry
        idleBytes += entry.size + ENTRY_OVERHEAD
        while (idleBytes > maxIdleBytes && idle.isNotEmpty()) removeIdle(idle.keys.first())
    }

    fun forgetIdle() {
        idle.clear()
        idleBytes = 0
    }

    private fun removeIdle(page: Destination<*, *>): Entry<*>? = idle.remove(page)?.also { idleBytes -= it.size + ENTRY_OVERHEAD }
}
