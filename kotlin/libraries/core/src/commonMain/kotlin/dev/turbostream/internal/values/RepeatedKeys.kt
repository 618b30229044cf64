package dev.turbostream.internal.values

import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.atLeast

/**
 * Applies JavaScript's rule to a key that an object, Map or Set lists twice: it keeps its first place and takes its last value.
 * Primitives are the same key when equal; everything else only when it is the same slot.
 */
internal class RepeatedKeys(private val table: SlotTable, private val primitiveAt: (slot: Int) -> Any?) {
    /** For each slot, the id of its key, or 0 if it has none yet. The sentinels have the ids below [FIRST_SLOT_ID]. */
    private var ids = IntArray(0)

    /** For each id, the index in the table's references at which it was last kept. */
    private var keptAt = IntArray(0)
    private var primitives = HashChains(32)
    private val primitiveSlots = IntList()

    /** Drops repeats from the run of references of [slot], whose entries are [width] long. */
    fun dropFrom(slot: Int, width: Int) {
        val start = table.starts[slot]
        val end = table.ends[slot]
        if (end - start <= width) return
        ids = ids.atLeast(table.size)
        keptAt = keptAt.atLeast(table.size + FIRST_SLOT_ID)
        val refs = table.refs
        var kept = start
        for (index in start until end step width) {
            val id = idOf(refs[index])
            var target = keptAt[id] - 1
            if (target < start || target >= kept) {
                target = kept
                kept += width
                keptAt[id] = target + 1
                refs[target] = refs[index]
            }
            if (width == 2) refs[target + 1] = refs[index + 1]
        }
        table.ends[slot] = kept
    }

    private fun idOf(ref: Int): Int {
        val kind = table.kindOf(ref)
        if (kind == SlotKind.NULL) return -Sentinel.NULL
        if (kind == SlotKind.UNDEFINED) return -Sentinel.UNDEFINED
        if (ref < 0) return -ref
        if (ids[ref] == 0) {
            val isPrimitive = kind < SlotKind.NULL || kind == SlotKind.BIGINT || kind == SlotKind.SYMBOL
            ids[ref] = FIRST_SLOT_ID + if (isPrimitive) firstEqualSlot(ref) else ref
        }
        return ids[ref]
    }

    private fun firstEqualSlot(slot: Int): Int {
        val value = primitiveAt(slot)
        val hash = fingerprintOfLeaf(value)
        val known = primitives.find(hash) { primitiveAt(primitiveSlots[it]) == value }
        if (known >= 0) return primitiveSlots[known]
        if (primitiveSlots.size == primitives.capacity) {
            val hashes = primitives.hashes
            primitives = HashChains(hashes.size * 4).apply { hashes.forEachIndexed(::add) }
        }
        primitives.add(primitiveSlots.size, hash)
        primitiveSlots.add(slot)
        return slot
    }
}

private const val FIRST_SLOT_ID = 8
