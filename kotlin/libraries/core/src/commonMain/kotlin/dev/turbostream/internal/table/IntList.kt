package dev.turbostream.internal.table

/** A list or stack of ints that boxes none of them. */
internal class IntList(capacity: Int = 0) {
    /** The first [size] of these are the list. */
    var items: IntArray = IntArray(maxOf(capacity, 8))
        private set

    var size: Int = 0
        private set

    operator fun get(index: Int): Int = items[index]

    fun add(item: Int) {
        if (size == items.size) items = items.copyOf(size * 2)
        items[size++] = item
    }

    fun removeLast(): Int = items[--size]

    fun clear() {
        size = 0
    }
}

/** This array, or a longer copy if it has fewer than [size] items. */
internal fun IntArray.atLeast(size: Int): IntArray = if (this.size >= size) this else copyOf(maxOf(size, this.size + this.size / 2))

/** The next capacity for a full array. Doubling copies least, but a huge array must fit in memory beside its successor. */
internal fun grown(size: Int): Int = size + (if (size < 1_000_000) size else size / 2) + 8
