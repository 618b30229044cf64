package dev.turbostream.internal.values

import dev.turbostream.JsUndefined
import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.base.StreamLock
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.double
import dev.turbostream.internal.table.isInt
import dev.turbostream.internal.table.literal
import dev.turbostream.rejectionOf
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.completeWith

/** Builds dynamic values from slots. A container is made empty and filled from a queue, which allows cycles and any depth. */
internal class ValueBuilder(private val table: SlotTable, settings: Settings, private val lock: StreamLock) {
    private class Shape(val exampleSlot: Int, val keys: KeyIndex)

    private val repeatedKeys = RepeatedKeys(table) { shallow(it) }
    private val tags = TagResolver(table, settings)
    private val recentShapes = arrayOfNulls<Shape>(RECENT_SHAPES)

    /** The slots with parts that the current call has made. */
    private val made = IntList()
    private val settledPromises = IntList()
    private var hasNewTags = false

    /** How many references all calls so far have followed. */
    var work: Int = 0
        private set

    fun valueOf(ref: Int): Any? {
        val value = shallow(ref)
        if (made.size == 0) return value
        var isWhole = false
        try {
            var next = 0
            while (next < made.size) fill(made[next++])
            if (hasNewTags) tags.resolve(made)
            for (index in 0 until settledPromises.size) completeSettled(table.promise(settledPromises[index]))
            isWhole = true
        } finally {
            // A plugin threw. Another part of the stream may share these slots, and must not find them half made.
            if (!isWhole) for (index in 0 until made.size) forget(made[index])
            made.clear()
            settledPromises.clear()
            hasNewTags = false
        }
        return shallow(ref)
    }

    /** A map with the keys of the object in [slot], and a value made from each one's reference. */
    fun <V> mapFields(slot: Int, valueFor: (ref: Int) -> V): Map<String, V> {
        val keys = keysOf(slot)
        val start = table.starts[slot]
        @Suppress("UNCHECKED_CAST")
        return MapValue(keys, Array(keys.keys.size) { valueFor(table.refs[start + 2 * it + 1]) }) as Map<String, V>
    }

    /** The keys of the object in [slot], whose references no longer repeat a key afterwards. */
    fun keysOf(slot: Int): KeyIndex {
        val start = table.starts[slot]
        val bucket = bucketOfKeys(start, table.ends[slot])
        val recent = recentShapes[bucket]
        if (recent != null && hasShape(slot, recent)) return recent.keys
        repeatedKeys.dropFrom(slot, 2)
        val keys = KeyIndex(Array((table.ends[slot] - start) / 2) { table.string(table.refs[start + 2 * it]) })
        recentShapes[bucket] = Shape(slot, keys)
        return keys
    }

    /** The first key, the last and the count tell most shapes apart. */
    private fun bucketOfKeys(start: Int, end: Int): Int {
        if (start == end) return 0
        val hash = table.refs[start] * 31 + table.refs[end - 2] * 7 + (end - start)
        return hash and (RECENT_SHAPES - 1)
    }

    private fun hasShape(slot: Int, shape: Shape): Boolean {
        val refs = table.refs
        val start = table.starts[slot]
        val length = table.ends[slot] - start
        if (length != 2 * shape.keys.keys.size) return false
        val example = table.starts[shape.exampleSlot]
        var offset = 0
        while (offset < length && refs[start + offset] == refs[example + offset]) offset += 2
        return offset == length
    }

    /** Leaves each key of an object or a Map, and each member of a Set, only once among the references of [slot]. */
    fun dropRepeats(slot: Int) {
        when (table.kindOf(slot)) {
            SlotKind.OBJECT -> keysOf(slot)
            SlotKind.MAP -> repeatedKeys.dropFrom(slot, 2)
            SlotKind.SET -> repeatedKeys.dropFrom(slot, 1)
        }
    }

    /** Call this after replacing an object's references. It clears the cached shapes, as one may point to that object. */
    fun dropRepeatedKeys(slot: Int) {
        recentShapes.fill(null)
        repeatedKeys.dropFrom(slot, 2)
    }

    private fun shallow(ref: Int): Any? {
        if (ref < 0) return sentinel(ref)
        val known = table.values[ref] ?: return make(ref)
        return if (known === NullResult) null else known
    }

    private fun sentinel(ref: Int): Any? = when (ref) {
        Sentinel.NULL -> null
        Sentinel.UNDEFINED, Sentinel.HOLE -> JsUndefined
        else -> Sentinel.number(ref)
    }

    private fun make(slot: Int): Any? {
        val kind = table.kinds[slot].toInt()
        val value: Any = when {
            kind <= SlotKind.ESCAPED -> table.text(kind, table.starts[slot], table.ends[slot])
            kind == SlotKind.INT -> table.starts[slot]
            SlotKind.hasReferences(kind) -> makeEmpty(slot, kind)
            kind == SlotKind.NUMBER -> intIfWhole(table.double(slot))
            kind <= SlotKind.FALSE -> kind == SlotKind.TRUE
            kind == SlotKind.NULL -> return null
            kind == SlotKind.PROMISE -> return table.promise(slot).dynamicValue ?: makeDeferred(slot)
            else -> table.literal(slot)
        }
        table.values[slot] = value
        return value
    }

    private fun intIfWhole(number: Double): Number = if (isInt(number)) number.toInt() else number

    private fun makeEmpty(slot: Int, kind: Int): Any {
        made.add(slot)
        if (kind == SlotKind.OBJECT) {
            val index = keysOf(slot)
            return MapValue(index, arrayOfNulls(index.keys.size))
        }
        dropRepeats(slot)
        val count = table.ends[slot] - table.starts[slot]
        return when (kind) {
            SlotKind.ARRAY -> ListValue(arrayOfNulls(count))
            SlotKind.SET -> SetValue(KeyIndex(arrayOfNulls(count)))
            SlotKind.MAP -> JsMapValue(KeyIndex(arrayOfNulls(count / 2)), arrayOfNulls(count / 2))
            else -> beginTag(count)
        }
    }

    private fun beginTag(argumentCount: Int): UnfinishedTag {
        hasNewTags = true
        return UnfinishedTag(arrayOfNulls(argumentCount))
    }

    private fun fill(slot: Int) {
        val start = table.starts[slot]
        when (val value = table.values[slot]) {
            is MapValue -> {
                if (value is JsMapValue) fill(value.index.keys, start, 2)
                fill(value.items, start + 1, 2)
            }

            is ListValue -> fill(value.items, start, 1)

            is SetValue -> fill(value.members.keys, start, 1)

            is UnfinishedTag -> fill(value.arguments, start, 1)

            else -> shallow(table.promise(slot).ref)
        }
    }

    private fun fill(items: Array<Any?>, start: Int, stride: Int) {
        val refs = table.refs
        for (index in items.indices) {
            val item = shallow(refs[start + index * stride])
            items[index] = item
            if (hasNewTags && item is UnfinishedTag) item.awaitAt(items, index)
        }
        work += items.size
    }

    private fun makeDeferred(slot: Int): Any {
        val cell = table.promise(slot)
        val deferred = CompletableDeferred<Any?>()
        cell.dynamicValue = deferred
        made.add(slot)
        if (cell.state == PromiseCell.State.Pending) {
            cell.whenEnded { lock.completeLater(deferred, buildOutcome(cell)) }
        } else {
            settledPromises.add(slot)
        }
        return deferred
    }

    /** Nothing can be awaiting a Deferred that this very call made, so it is safe to complete under the lock. */
    private fun completeSettled(cell: PromiseCell) {
        @Suppress("UNCHECKED_CAST")
        val deferred = cell.dynamicValue as CompletableDeferred<Any?>
        deferred.completeWith(outcome(cell, shallow(cell.ref)))
    }

    /** What a plugin throws is the promise's outcome too. */
    private fun buildOutcome(cell: PromiseCell): Result<Any?> {
        val value = runCatching { valueOf(cell.ref) }.getOrElse { return Result.failure(it) }
        return outcome(cell, value)
    }

    private fun outcome(cell: PromiseCell, value: Any?): Result<Any?> =
        if (cell.state == PromiseCell.State.Resolved) Result.success(value) else Result.failure(cell.failure ?: rejectionOf(value))

    private fun forget(slot: Int) {
        table.values[slot] = null
        if (table.kindOf(slot) == SlotKind.PROMISE) table.promise(slot).dynamicValue = null
        tags.forget(slot)
    }
}

private const val RECENT_SHAPES = 256
