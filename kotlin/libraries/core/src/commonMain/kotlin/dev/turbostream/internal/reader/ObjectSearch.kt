package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.typed.ClassPlan
import dev.turbostream.internal.typed.shortPath
import dev.turbostream.internal.typed.stepInto
import dev.turbostream.internal.values.Document
import kotlinx.serialization.descriptors.SerialDescriptor

/** Finds the objects that have the fields which a class requires, at any depth below [roots]. It reads each slot once. */
@InternalTurboStreamApi
public class ObjectSearch(private val roots: List<StreamNode>, private val type: SerialDescriptor) {
    /** An object that fits, below the root at [rootIndex]. */
    public class Match(public val rootIndex: Int, public val path: String, public val node: StreamNode)

    /** How many objects fit. */
    public var count: Int = 0
        private set

    /** Whether the search met a pending or failed promise, which may hold more matches. */
    public var hasMetPromise: Boolean = false
        private set

    // The slots in the order in which they were reached, each with the entry that led to it and its place in that container.
    private val slots = IntList()
    private val parents = IntList()
    private val places = IntList()

    /** The first [limit] that fit, shallowest first. */
    public fun run(limit: Int): List<Match> {
        val document = roots.firstOrNull()?.document ?: return emptyList()
        return document.lock.locked { search(document, limit) }
    }

    private fun search(document: Document, limit: Int): List<Match> {
        val table = document.table
        val plan = ClassPlan(type, document.settings.json)
        val isReached = BooleanArray(table.size)
        fun reach(ref: Int, parent: Int, place: Int) {
            if (table.kindOf(ref) < SlotKind.ARRAY || isReached[ref]) return
            isReached[ref] = true
            slots.add(ref)
            parents.add(parent)
            places.add(place)
        }
        roots.forEachIndexed { index, root -> reach(root.ref, -1, index) }
        val matches = ArrayList<Match>()
        var entry = -1
        while (++entry < slots.size) {
            val slot = slots[entry]
            val kind = table.kindOf(slot)
            if (kind == SlotKind.OBJECT && plan.countFields(table, slot) > 0) {
                if (count < limit) matches.add(match(document, entry))
                count++
            }
            if (SlotKind.hasReferences(kind)) {
                for (index in table.starts[slot] until table.ends[slot]) reach(table.refs[index], entry, index - table.starts[slot])
            } else if (kind == SlotKind.PROMISE) {
                val cell = table.promise(slot)
                if (cell.state == PromiseCell.State.Resolved) reach(cell.ref, entry, 0) else hasMetPromise = true
            }
        }
        return matches
    }

    private fun match(document: Document, found: Int): Match {
        val chain = generateSequence(found) { entry -> parents[entry].takeIf { it >= 0 } }.toList().asReversed()
        val path = chain.drop(1).joinToString("", "$") { document.table.stepInto(slots[parents[it]], places[it]) }
        return Match(places[chain[0]], shortPath(path), StreamNode(document, slots[found]))
    }
}
