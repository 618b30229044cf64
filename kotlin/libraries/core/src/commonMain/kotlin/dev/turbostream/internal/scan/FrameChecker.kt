package dev.turbostream.internal.scan

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.input.PLAIN_JSON
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.SlotKind

/** Checks the references of a frame once all its slots are known, so that later stages can follow them blindly. */
internal class FrameChecker(private val source: Source) {
    private val table = source.table
    private var first = 0
    private var offset = 0

    /** Returns the value of the frame whose slots begin at [firstSlot]. */
    fun check(firstSlot: Int, frameOffset: Int): Int {
        first = firstSlot
        offset = frameOffset
        val count = table.size - first
        if (count == 1 && first > 0 && table.kindOf(first) == SlotKind.ALIAS) return targetOfAlias()
        if (count > 1 || table.kindOf(first) >= SlotKind.ARRAY) checkSlots(count)
        return first
    }

    private fun targetOfAlias(): Int {
        val target = table.starts[first]
        val isEarlierValue = target < first && table.kindOf(target) != SlotKind.ALIAS
        if (!isEarlierValue) refuse("A Z slot refers to slot $target, which holds no earlier value")
        return target
    }

    private fun checkSlots(count: Int) {
        val kinds = table.kinds
        val first = first
        val isReferred = BooleanArray(count)
        isReferred[0] = true
        var isInOrder = true
        var hasTags = false
        for (position in 0 until count) {
            if (!isReferred[position]) isInOrder = false
            val slot = first + position
            val kind = kinds[slot].toInt()
            if (kind < SlotKind.ARRAY || kind == SlotKind.PROMISE) continue
            if (kind == SlotKind.ALIAS) refuse("Slot $slot is a Z slot, which may only be the whole body of a promise's frame")
            if (kind >= SlotKind.TAGGED) hasTags = true
            if (kind == SlotKind.OBJECT) checkFields(slot, isReferred) else checkItems(slot, isReferred)
        }
        // If each slot is referred to by an earlier one, all are reachable. Encoders always write that order, but the format allows others.
        if (!isInOrder) checkReachable(count)
        if (hasTags) checkNoRingOfTags(count)
    }

    private fun checkItems(slot: Int, isReferred: BooleanArray) {
        for (index in table.starts[slot] until table.ends[slot]) checkReference(slot, table.refs[index], isReferred)
    }

    private fun checkFields(slot: Int, isReferred: BooleanArray) {
        val refs = table.refs
        val kinds = table.kinds
        val end = table.ends[slot]
        var index = table.starts[slot]
        while (index < end) {
            val key = refs[index]
            checkReference(slot, key, isReferred)
            if (kinds[key] > SlotKind.ESCAPED) refuse("A key of the object in slot $slot refers to slot $key, which is no string")
            checkReference(slot, refs[index + 1], isReferred)
            index += 2
        }
    }

    private fun checkReference(slot: Int, ref: Int, isReferred: BooleanArray) {
        val position = ref - first
        if (position >= 0 && position < isReferred.size) {
            isReferred[position] = true
        } else if (ref >= first || table.kindOf(ref) == SlotKind.ALIAS) {
            refuseTarget(slot, ref)
        }
    }

    private fun refuseTarget(slot: Int, ref: Int): Nothing = refuse(
        "Slot $slot refers to " + if (ref < first) "the Z slot $ref" else "slot $ref, but the last slot is ${table.size - 1}",
    )

    private fun checkReachable(count: Int) {
        val isReached = BooleanArray(count)
        val waiting = IntList()
        isReached[0] = true
        waiting.add(first)
        while (waiting.size > 0) {
            forEachChildInFrame(waiting.removeLast()) { child ->
                if (!isReached[child - first]) waiting.add(child)
                isReached[child - first] = true
            }
        }
        val stray = isReached.indexOf(false)
        if (stray < 0) return
        if (source.frame > 0) refuse("Nothing refers to slot ${first + stray}")
        val problem = if (source.looksLikeStream) {
            "Nothing refers to slot $stray, and no encoder writes a slot that is not used. Check whether the stream was edited"
        } else {
            "Nothing refers to item $stray of the array. $PLAIN_JSON"
        }
        source.refuse(Kind.NotTurboStream, problem, offset)
    }

    /** A cycle through a container is valid. A cycle of tags that are each other's arguments is refused, as none could be built first. */
    private fun checkNoRingOfTags(count: Int) {
        val users = IntArray(count)
        val tags = IntList()
        for (slot in first until table.size) if (isTag(slot)) tags.add(slot)
        for (index in 0 until tags.size) forEachChildInFrame(tags[index]) { users[it - first]++ }

        val unused = IntList()
        for (index in 0 until tags.size) if (users[tags[index] - first] == 0) unused.add(tags[index])
        var left = tags.size
        while (unused.size > 0) {
            left--
            forEachChildInFrame(unused.removeLast()) { if (--users[it - first] == 0 && isTag(it)) unused.add(it) }
        }
        if (left > 0) refuse("Tagged values are each other's arguments, in a ring")
    }

    private fun isTag(slot: Int): Boolean = table.kinds[slot] >= SlotKind.TAGGED

    private inline fun forEachChildInFrame(slot: Int, action: (Int) -> Unit) {
        if (!SlotKind.hasReferences(table.kindOf(slot))) return
        for (index in table.starts[slot] until table.ends[slot]) {
            if (table.refs[index] >= first) action(table.refs[index])
        }
    }

    private fun refuse(problem: String): Nothing {
        val followsAlias = (0 until first).any { table.kindOf(it) == SlotKind.ALIAS }
        if (!followsAlias) source.refuseReference(problem, offset)
        source.refuse(Kind.Reference, "$problem. turbo-stream 2.2.0 miscounts slots after a Z slot; upgrade the server's encoder", offset)
    }
}
