package dev.turbostream.internal.table

import dev.turbostream.internal.base.roundToDouble
import kotlin.math.abs

/** Each of these is exact in a double, and so is any integer of [EXACT_DIGITS] digits. */
private val POWERS_OF_TEN = doubleArrayOf(1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15)
private const val EXACT_DIGITS = 15

/** No double needs more digits than this to be rounded correctly. */
private const val SIGNIFICANT_DIGITS = 780

/** The value of a `NUMBER` slot. One that was made from a dynamic value has no text. */
internal fun SlotTable.double(slot: Int): Double =
    if (starts[slot] < 0) (values[slot] as Number).toDouble() else parseDouble(bytes, starts[slot], ends[slot])

/** The text of an `INT` or `NUMBER` slot. */
internal fun SlotTable.numberText(slot: Int): String = when {
    kinds[slot].toInt() == SlotKind.INT -> starts[slot].toString()
    starts[slot] >= 0 -> text(SlotKind.ASCII, starts[slot], ends[slot])
    values[slot] is Long -> values[slot].toString()
    else -> Decimal.of(double(slot)).toJavaScriptText()
}

/** Parses the text of a valid JSON number. */
internal fun parseDouble(bytes: ByteArray, start: Int, end: Int): Double {
    val isNegative = bytes[start].toInt() == '-'.code
    var digits = 0.0
    var count = 0
    var decimals = 0
    for (at in (if (isNegative) start + 1 else start) until end) {
        val digit = bytes[at] - '0'.code
        when {
            digit == '.' - '0' -> decimals = end - at - 1
            digit > 9 || ++count > EXACT_DIGITS -> return checkNotNull(Decimal.parse(bytes.decodeToString(start, end))).toDouble()
            else -> digits = digits * 10 + digit
        }
    }
    // One division of two exact doubles is rounded correctly.
    val value = digits / POWERS_OF_TEN[decimals]
    return if (isNegative) -value else value
}

/** Whether [value] is a whole number that an Int holds without loss; -0 is not. */
internal fun isInt(value: Double): Boolean = value.toInt().toDouble() == value && (value != 0.0 || 1 / value > 0)

/** A number exactly as it was written: 0.[digits] times ten to the [exponent], with no zero at either end of [digits]. */
internal class Decimal private constructor(private val sign: String, private val digits: String, private val exponent: Int) {
    /** The plain digits of this number if it is whole and has at most [maxLength] of them. */
    fun toIntegerText(maxLength: Int): String? = when {
        digits.isEmpty() -> "0"
        exponent < digits.length || exponent > maxLength -> null
        else -> sign + digits.padEnd(exponent, '0')
    }

    fun toDouble(): Double {
        // The platforms' parsers are slow or wrong on extreme text, so they get only what affects the result.
        val magnitude = when {
            digits.isEmpty() || exponent < -330 -> 0.0
            exponent > 310 -> Double.POSITIVE_INFINITY
            digits.length > SIGNIFICANT_DIGITS -> roundToDouble("${digits.take(SIGNIFICANT_DIGITS)}1e${exponent - SIGNIFICANT_DIGITS - 1}")
            else -> roundToDouble("${digits}e${exponent - digits.length}")
        }
        return if (sign.isEmpty()) magnitude else -magnitude
    }

    fun toJavaScriptText(): String = toIntegerText(21) ?: when (exponent) {
        in 1..21 -> "$sign${digits.take(exponent)}.${digits.drop(exponent)}"
        in -5..0 -> "${sign}0.${"0".repeat(-exponent)}$digits"
        else -> sign + "${digits[0]}.${digits.drop(1)}".removeSuffix(".") + (if (exponent > 0) "e+" else "e-") + abs(exponent - 1)
    }

    companion object {
        private const val HUGE_EXPONENT = 1_000_000_000

        /** Accepts JSON's numbers, and leading zeros. */
        fun parse(text: String): Decimal? {
            val sign = if (text.startsWith('-')) "-" else ""
            val marker = text.indexOfFirst { it == 'e' || it == 'E' }
            val mantissa = text.substring(sign.length, if (marker < 0) text.length else marker)
            val whole = mantissa.substringBefore('.')
            val all = if (whole.length == mantissa.length) whole else whole + mantissa.substring(whole.length + 1)
            if (!isDigits(whole) || !isDigits(all) || mantissa.endsWith('.')) return null
            val power = if (marker < 0) 0 else parseExponent(text.substring(marker + 1)) ?: return null
            val significant = all.trimStart('0')
            return Decimal(sign, significant.trimEnd('0'), whole.length - (all.length - significant.length) + power)
        }

        /** The shortest number that reads back as the finite [value]. Before JDK 19, `toString` may give a longer one. */
        fun of(value: Double): Decimal {
            val long = checkNotNull(parse(value.toString()))
            for (length in EXACT_DIGITS until minOf(long.digits.length, EXACT_DIGITS + 3)) {
                val rounded = (long.digits.take(length + 1).toLong() + 5) / 10
                val short = checkNotNull(parse("${long.sign}${rounded}e${long.exponent - length}"))
                if (short.toDouble() == value) return short
            }
            return long
        }

        private fun parseExponent(text: String): Int? {
            val digits = if (text.startsWith('-') || text.startsWith('+')) text.drop(1) else text
            if (!isDigits(digits)) return null
            val size = minOf(digits.toIntOrNull() ?: HUGE_EXPONENT, HUGE_EXPONENT)
            return if (text.startsWith('-')) -size else size
        }
    }
}

internal fun isDigits(text: String): Boolean = text.isNotEmpty() && text.all { it in '0'..'9' }
