package dev.turbostream.internal.values

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsPromise
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import dev.turbostream.JsUrl
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.base.IdentityMap
import dev.turbostream.internal.base.StreamLock
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.isInt
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.ExperimentalCoroutinesApi

/** The reverse of [ValueBuilder]: lays dynamic values out as slots that have no text, and hold their values from the start. */
internal class ValueFlattener(private val table: SlotTable, private val lock: StreamLock) {
    private val slots = IdentityMap<Int>()
    private val unfilled = IntList()

    fun flatten(value: Any?): Int {
        val ref = refOf(value)
        while (unfilled.size > 0) fill(unfilled.removeLast())
        return ref
    }

    private fun refOf(value: Any?): Int = when (value) {
        null -> Sentinel.NULL
        JsUndefined -> Sentinel.UNDEFINED
        is String -> slots[value] ?: add(SlotKind.ASCII, value, end = value.length).also { slots[value] = it }
        is Boolean -> add(if (value) SlotKind.TRUE else SlotKind.FALSE, value)
        is Long -> add(SlotKind.NUMBER, value, start = -1)
        is Number -> refOfNumber(value.toDouble())
        is JsPromise<*> -> refOf(value.deferred)
        else -> slots[value] ?: add(kindOf(value), value).also { slots[value] = it }
    }

    private fun refOfNumber(number: Double): Int = when {
        isInt(number) -> add(SlotKind.INT, number.toInt(), start = number.toInt())
        number.isNaN() -> Sentinel.NAN
        number.isInfinite() -> if (number > 0) Sentinel.INFINITY else Sentinel.NEGATIVE_INFINITY
        number == 0.0 -> Sentinel.NEGATIVE_ZERO
        else -> add(SlotKind.NUMBER, number, start = -1)
    }

    private fun kindOf(value: Any): Int = when (value) {
        is JsMapValue -> SlotKind.MAP
        is MapValue -> SlotKind.OBJECT
        is Map<*, *> -> if (value.keys.all { it is String }) SlotKind.OBJECT else SlotKind.MAP
        is List<*> -> SlotKind.ARRAY
        is Set<*> -> SlotKind.SET
        is JsDate -> SlotKind.DATE
        is JsBigInt -> SlotKind.BIGINT
        is JsUrl -> SlotKind.URL
        is JsSymbol -> SlotKind.SYMBOL
        is JsRegExp -> SlotKind.REGEXP
        is TurboStreamJsError -> SlotKind.ERROR
        is Deferred<*> -> SlotKind.PROMISE
        is JsTagged -> SlotKind.ofTag(value.tag, value.arguments.size)
        else -> SlotKind.FOREIGN
    }

    private fun add(kind: Int, value: Any, start: Int = 0, end: Int = 0): Int {
        val slot = table.add(kind, start, end)
        table.finishSlots()
        table.values[slot] = value
        if (SlotKind.hasReferences(kind) || kind == SlotKind.PROMISE) unfilled.add(slot)
        return slot
    }

    private fun fill(slot: Int) {
        val value = table.values[slot]
        if (value is Deferred<*>) return watch(slot, value)
        if (value is JsTagged) table.addRef(-1)
        table.starts[slot] = table.refCount
        for (part in if (value is JsTagged) value.arguments else partsOf(value)) table.addRef(refOf(part))
        table.ends[slot] = table.refCount
    }

    private fun watch(slot: Int, deferred: Deferred<*>) {
        val cell = PromiseCell(table.promises.size)
        table.starts[slot] = table.promises.size
        table.promises.add(cell)
        if (deferred.isCompleted) {
            settle(cell, deferred, ::refOf)
        } else {
            deferred.invokeOnCompletion { lock.locked { settle(cell, deferred, ::flatten) } }
        }
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    private fun settle(cell: PromiseCell, deferred: Deferred<*>, toRef: (Any?) -> Int) {
        when (val failure = deferred.getCompletionExceptionOrNull()) {
            null -> cell.settle(isRejected = false, toRef(deferred.getCompleted()))
            is TurboStreamJsError -> cell.settle(isRejected = true, toRef(failure.reason))
            else -> cell.fail(failure)
        }
    }
}
