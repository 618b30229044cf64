package dev.turbostream.internal.scan

import dev.turbostream.internal.base.scramble
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind

/** Finds promises by id, and counts the pending ones. */
internal class PromiseRegistry(private val source: Source) {
    private val table = source.table

    /** Encoders use a promise's slot number as its id, so this holds only the others. */
    private val indexByScrambledId = HashMap<Int, Int>()

    var pending: Int = 0
        private set

    /** Returns the index of the cell for a promise that is about to take the next slot. */
    fun declare(id: Int, offset: Int): Int {
        val known = indexOf(id)
        if (known >= 0) return known
        val limit = source.limits.maxPendingPromises
        if (++pending > limit) source.refuseLimit("Too many promises are pending", "maxPendingPromises", limit, offset)
        if (id != table.size) indexByScrambledId[scramble(id)] = table.promises.size
        table.promises.add(PromiseCell(id))
        return table.promises.lastIndex
    }

    /** Returns the cell that the frame at [offset] is going to settle. */
    fun claim(id: Int, offset: Int): PromiseCell {
        val cell =
            table.promises.getOrNull(indexOf(id)) ?: source.refuseReference("A frame settles promise $id, which was never sent", offset)
        if (cell.state != PromiseCell.State.Pending) source.refuseReference("Promise $id is settled twice", offset)
        pending--
        return cell
    }

    private fun indexOf(id: Int): Int = when {
        id < table.size && table.kindOf(id) == SlotKind.PROMISE && table.promise(id).id == id -> table.starts[id]
        indexByScrambledId.isEmpty() -> -1
        else -> indexByScrambledId[scramble(id)] ?: -1
    }
}
