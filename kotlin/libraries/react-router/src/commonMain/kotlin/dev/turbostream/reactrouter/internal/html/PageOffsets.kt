package dev.turbostream.reactrouter.internal.html

/** Maps recent offsets in the stream back to offsets in the page, for errors. Escapes make the two differ, so each change is recorded. */
internal class PageOffsets {
    private var streamOffsets = IntArray(16)
    private var shifts = IntArray(16)
    private var size = 0

    fun note(streamOffset: Int, pageOffset: Int) {
        if (size > 0 && shifts[size - 1] == pageOffset - streamOffset) return
        if (size == shifts.size) {
            streamOffsets = streamOffsets.copyOf(2 * size)
            shifts = shifts.copyOf(2 * size)
        }
        streamOffsets[size] = streamOffset
        shifts[size++] = pageOffset - streamOffset
    }

    /** The last one stays, as a character may be cut between chunks. */
    fun forgetOld() {
        if (size == 0) return
        streamOffsets[0] = streamOffsets[size - 1]
        shifts[0] = shifts[size - 1]
        size = 1
    }

    fun pageOffsetOf(streamOffset: Int): Int? {
        val index = (size - 1 downTo 0).find { streamOffsets[it] <= streamOffset } ?: return null
        return streamOffset + shifts[index]
    }
}
