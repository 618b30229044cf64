package dev.turbostream.internal.typed

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsUrl
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Decimal
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.double
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.table.toInstantOrNull
import dev.turbostream.internal.table.toIsoTextOrNull
import dev.turbostream.internal.typed.SlotDecoder.Mode
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlin.math.abs
import kotlin.math.floor
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

// Conversions between what a slot holds and what a field wants. As in Json, a number or a Boolean may come in quotes.

internal const val LONG_DIGITS = 20

/** Json leaves spellings such as ".5" to the platform, whose parser is slow on very long text. */
private const val MAX_NON_JSON_NUMBER_LENGTH = 1100
private const val LARGEST_SAFE_INTEGER = 9007199254740991.0

internal fun SlotDecoder.convertToString(): String = stringOrNull() ?: mismatch("String")

internal fun SlotDecoder.stringOrNull(): String? = when (kind) {
    in SlotKind.ASCII..SlotKind.ESCAPED -> decodeString()

    SlotKind.DATE -> (table.literal(ref) as JsDate).toIsoTextOrNull()

    SlotKind.BIGINT -> (table.literal(ref) as JsBigInt).value

    SlotKind.URL -> (table.literal(ref) as JsUrl).url

    // For a polymorphic serializer that was called directly, an empty name leaves the choice to the module's default.
    SlotKind.NULL, SlotKind.UNDEFINED -> if (mode == Mode.Polymorphic) "" else null

    else -> if (json.configuration.isLenient || mode == Mode.Polymorphic) primitiveText() else null
}

internal fun SlotDecoder.convertToChar(): Char = primitiveText()?.singleOrNull() ?: mismatch("Char")

internal fun SlotDecoder.convertToBoolean(): Boolean {
    val text = primitiveText()
    if (text.equals("true", ignoreCase = true)) return true
    if (text.equals("false", ignoreCase = true)) return false
    mismatch("Boolean")
}

internal fun SlotDecoder.integer(type: String, least: Int, most: Int): Int {
    val source = resolved()
    val value = source.convertToLong(type, allowsDate = false)
    return if (value in least..most) value.toInt() else source.mismatch(type)
}

internal fun SlotDecoder.convertToLong(type: String, allowsDate: Boolean): Long {
    if (kind == SlotKind.INT) return table.starts[ref].toLong()
    if (kind == SlotKind.DATE && allowsDate) return instantOrNull()?.toEpochMilliseconds() ?: mismatch(type)
    // Up to 15 digits, a double is whole exactly when the text is.
    if (kind == SlotKind.NUMBER && table.starts[ref] >= 0 && table.ends[ref] - table.starts[ref] <= 15) {
        val value = table.double(ref)
        if (value == floor(value) && abs(value) in 1.0..LARGEST_SAFE_INTEGER) return value.toLong()
    }
    return integerText(LONG_DIGITS)?.toLongOrNull() ?: mismatch(type)
}

/** The plain digits of the selected value, if it is exactly a whole number of at most [maxDigits] of them. */
internal fun SlotDecoder.integerText(maxDigits: Int): String? {
    val text = if (kind == SlotKind.BIGINT) (table.literal(ref) as JsBigInt).value else primitiveText() ?: return null
    run.expansion.spend(text.length / LONG_DIGITS)
    if (table.isString(ref) && '.' in text) return null
    return Decimal.parse(text)?.toIntegerText(maxDigits)
}

internal fun SlotDecoder.convertToDouble(type: String): Double = when (kind) {
    SlotKind.INT, SlotKind.NUMBER -> decodeDouble()
    SlotKind.SPECIAL_NUMBER -> Sentinel.number(ref)
    SlotKind.BIGINT -> exactDouble(integerText(maxDigits = 309))
    in SlotKind.ASCII..SlotKind.ESCAPED -> quotedDouble(decodeString())
    else -> null
} ?: mismatch(type)

internal fun SlotDecoder.convertToFloat(): Float {
    val value = convertToDouble("Float")
    // Kotlin/JS keeps a Float as a double, and rounds only when asked for its bits.
    val rounded = Float.fromBits(value.toFloat().toRawBits())
    val isLost = if (kind == SlotKind.BIGINT) rounded.toDouble() != value else rounded.isInfinite() && value.isFinite()
    return if (isLost) mismatch("Float") else value.toFloat()
}

internal fun SlotDecoder.enumIndex(descriptor: SerialDescriptor): Int {
    val name = decodeString()
    val plan = run.planFor(descriptor)
    val index = plan.indexOf(name)
    if (index != UNKNOWN_FIELD) return index
    val names = (0 until plan.fieldCount).joinToString(limit = 10) { plan.wireName(it) }
    fail("Expected ${descriptor.serialName} ($names) but found ${quoted(name)}", run.coercionAdvice)
}

/** Makes an Instant from the timestamp directly, rather than by printing and parsing ISO text. */
@OptIn(ExperimentalTime::class)
internal fun <T> SlotDecoder.decodeDate(deserializer: DeserializationStrategy<T>): T {
    if (deserializer !== Instant.serializer()) return deserializer.deserialize(this)
    @Suppress("UNCHECKED_CAST")
    return (instantOrNull() ?: mismatch("Instant")) as T
}

private fun SlotDecoder.instantOrNull(): Instant? = (table.literal(ref) as JsDate).toInstantOrNull()

internal fun SlotDecoder.primitiveText(): String? = when (kind) {
    in SlotKind.ASCII..SlotKind.ESCAPED -> decodeString()
    SlotKind.INT, SlotKind.NUMBER -> table.numberText(ref)
    SlotKind.TRUE -> "true"
    SlotKind.FALSE -> "false"
    else -> if (ref == Sentinel.NEGATIVE_ZERO) "0" else null
}

private fun SlotDecoder.quotedDouble(text: String): Double? {
    if (text.length > document.settings.limits.maxNumberLength) return null
    val value = parseQuoted(text) ?: return null
    return if (value.isFinite() || json.configuration.allowSpecialFloatingPointValues) value else null
}

private fun parseQuoted(text: String): Double? {
    val decimal = Decimal.parse(if (text.startsWith("+-")) text else text.removePrefix("+"))
    if (decimal != null) return decimal.toDouble()
    return if (text.length <= MAX_NON_JSON_NUMBER_LENGTH) text.toDoubleOrNull() else null
}

/** The double that equals the integer [digits], if there is one: halving it must leave 53 bits with nothing lost. */
private fun exactDouble(digits: String?): Double? {
    var rest = digits?.removePrefix("-") ?: return null
    while (rest.length > 16 || rest.toDouble() > LARGEST_SAFE_INTEGER) {
        if (rest.last().digitToInt() % 2 == 1) return null
        rest = halved(rest)
    }
    return Decimal.parse(digits)?.toDouble()?.takeIf { it.isFinite() }
}

private fun halved(digits: String): String {
    val half = StringBuilder()
    var remainder = 0
    for (digit in digits) {
        val dividend = remainder * 10 + digit.digitToInt()
        half.append(dividend / 2)
        remainder = dividend % 2
    }
    return half.trimStart('0').toString()
}
