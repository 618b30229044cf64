package dev.turbostream.internal.table

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUrl
import dev.turbostream.TurboStreamJsError
import kotlin.math.abs
import kotlin.math.truncate
import kotlin.time.Instant

private const val LATEST_DATE = 8.64e15

/** The wrapper for a slot whose kind is from `DATE` to `ERROR`. */
internal fun SlotTable.literal(slot: Int): Any = values[slot] ?: buildLiteral(slot).also { values[slot] = it }

internal fun SlotTable.tagOf(slot: Int): String {
    val offset = refs[starts[slot] - 1]
    return if (offset < 0) (values[slot] as JsTagged).tag else stringsIn(offset, offset + 1)[0]
}

private fun SlotTable.buildLiteral(slot: Int): Any {
    val start = starts[slot]
    val kind = kinds[slot].toInt()
    if (kind == SlotKind.DATE) {
        val isNumber = bytes[start] <= '9'.code && bytes[start].toInt() != '"'.code
        return JsDate(if (isNumber) clipTime(parseDouble(bytes, start, ends[slot])) else Double.NaN)
    }
    val texts = stringsIn(start, ends[slot])
    return when (kind) {
        SlotKind.BIGINT -> JsBigInt(texts[0])
        SlotKind.URL -> JsUrl(texts[0])
        SlotKind.SYMBOL -> JsSymbol(texts[0])
        SlotKind.REGEXP -> JsRegExp(texts[0], texts[1].toList())
        else -> TurboStreamJsError(texts[0], texts.getOrNull(1))
    }
}

/** The JSON strings, already found valid, whose opening quotes lie from [start] until [end]. */
private fun SlotTable.stringsIn(start: Int, end: Int): List<String> {
    val texts = ArrayList<String>(2)
    var at = start
    while (at < end) {
        if (bytes[at++].toInt() != '"'.code) continue
        val from = at
        while (bytes[at].toInt() != '"'.code) at += if (bytes[at].toInt() == '\\'.code) 2 else 1
        texts.add(text(SlotKind.ESCAPED, from, at++))
    }
    return texts
}

/** What `new Date(millis)` makes of a number. */
private fun clipTime(millis: Double): Double = if (abs(millis) <= LATEST_DATE) truncate(millis) + 0.0 else Double.NaN

internal fun JsDate.toInstantOrNull(): Instant? =
    if (clipTime(timestamp).isNaN()) null else Instant.fromEpochMilliseconds(timestamp.toLong())

/** The text of JavaScript's `toISOString`, which always has milliseconds, and six digits for a year outside 0 to 9999. */
internal fun JsDate.toIsoTextOrNull(): String? {
    val text = toInstantOrNull()?.toString() ?: return null
    val yearEnd = text.indexOf('-', 1)
    val year = if (text[0].isDigit()) text.take(yearEnd) else text[0] + text.substring(1, yearEnd).padStart(6, '0')
    val rest = text.substring(yearEnd)
    return year + if ('.' in rest) rest else rest.replace("Z", ".000Z")
}
