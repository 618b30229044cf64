package dev.turbostream.internal.typed

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.typed.SlotDecoder.Mode

internal val TypedRun.coercionAdvice: String
    get() = if (coercesInputValues) {
        "coerceInputValues helps only a field of a class that has a default"
    } else {
        "Set coerceInputValues = true in TurboStream { } to take the field's default"
    }

internal fun SlotDecoder.fail(problem: String, advice: String? = null): Nothing =
    throw ShapeException("$problem ${run.at(path())}${if (advice == null) "" else ". $advice"}")

internal fun SlotDecoder.mismatch(expected: String): Nothing {
    if (kind == SlotKind.TAGGED) refuseUnknownTag(table.tagOf(ref))
    val advice = if (kind == SlotKind.NULL) "Make the type nullable. ${run.coercionAdvice}" else null
    fail("Expected $expected but found ${table.describe(ref)}", advice)
}

internal fun SlotDecoder.refuseExtraElements(): Nothing {
    val expected = index + 1
    index = -1
    fail("Expected $expected elements but found $count")
}

internal fun SlotDecoder.refuseDepth() {
    // A polymorphic value has two decoders on the stack: one for its subclass's name, and one for its fields.
    val open = generateSequence(parent) { it.parent }.filter { it.table === table && it.mode != Mode.Polymorphic && it.slot >= 0 }
    refuseDepth(slot, isCycle = open.count() != open.distinctBy { it.slot }.count())
}

internal fun SlotDecoder.refuseDepth(slot: Int, isCycle: Boolean): Nothing =
    throw run.expansion.tooDeep(table, slot, isCycle, run.at(path()))

private fun SlotTable.describe(ref: Int): String = when (kindOf(ref)) {
    SlotKind.UNDEFINED -> "undefined"
    SlotKind.NULL -> "null"
    SlotKind.TRUE -> "true"
    SlotKind.FALSE -> "false"
    SlotKind.SPECIAL_NUMBER -> "the number ${if (ref == Sentinel.NEGATIVE_ZERO) "-0" else Sentinel.number(ref)}"
    SlotKind.INT, SlotKind.NUMBER -> "the number ${printable(numberText(ref))}"
    SlotKind.BIGINT -> "the BigInt ${printable((literal(ref) as JsBigInt).value)}"
    SlotKind.DATE -> if ((literal(ref) as JsDate).timestamp.isNaN()) "an invalid Date" else "a Date"
    SlotKind.URL -> "a URL"
    SlotKind.SYMBOL -> "a Symbol"
    SlotKind.REGEXP -> "a RegExp"
    SlotKind.ERROR -> "an Error"
    SlotKind.ARRAY -> "an array"
    SlotKind.SET -> "a Set"
    SlotKind.OBJECT -> "an object"
    SlotKind.MAP -> "a Map"
    SlotKind.FOREIGN -> "a plugin's ${values[ref]?.let { it::class.simpleName } ?: "value"}"
    else -> "the string ${quoted(string(ref))}"
}
