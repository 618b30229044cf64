package dev.turbostream.reactrouter.internal.forms

private val DECIMAL = Regex("""(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d{1,4}))?""")

/** The most significant digits that a platform prints for a Double. A longer number is exact, as a BigDecimal is. */
private const val DOUBLE_DIGITS = 18

/** The number `0.digits` times ten to the power of [exponent]. [digits] neither begins nor ends with a zero. */
private class Decimal(val digits: String, val exponent: Int) {
    fun toDouble(): Double = "0.${digits}e$exponent".toDouble()
}

/** Rewrites the [text] of a Kotlin number as JavaScript's `String(n)` writes it, because `parseInt` reads `2.5E7` as 2. */
internal fun asJavaScriptNumber(text: String): String {
    val (sign, whole, fraction, power) = DECIMAL.matchEntire(text)?.destructured ?: return text
    if (fraction.isEmpty() && power.isEmpty()) return if (whole == "0") "0" else text
    val digits = (whole + fraction).trimStart('0')
    if (digits.isEmpty()) return "0"
    val exponent = digits.length - fraction.length + (power.toIntOrNull() ?: 0)
    return sign + layOut(shortest(Decimal(digits.trimEnd('0'), exponent)))
}

/** Before JDK 19, and on Android, a Double can be printed with more digits than it needs: 2e23 as 1.9999999999999998E23. */
private fun shortest(number: Decimal): Decimal {
    if (number.digits.length > DOUBLE_DIGITS) return number
    val value = number.toDouble()
    for (length in 1 until number.digits.length) {
        val below = number.digits.take(length).toLong()
        val nearestFirst = if (number.digits[length] < '5') listOf(below, below + 1) else listOf(below + 1, below)
        for (digits in nearestFirst.map(Long::toString)) {
            val candidate = Decimal(digits.trimEnd('0'), number.exponent + digits.length - length)
            if (candidate.toDouble() == value) return candidate
        }
    }
    return number
}

/** The four layouts of ECMAScript's `Number::toString`. */
private fun layOut(number: Decimal): String = with(number) {
    when (exponent) {
        in digits.length..21 -> digits.padEnd(exponent, '0')
        in 1..21 -> digits.take(exponent) + "." + digits.drop(exponent)
        in -5..0 -> "0." + "0".repeat(-exponent) + digits
        else -> (digits.take(1) + "." + digits.drop(1)).trimEnd('.') + (if (exponent > 0) "e+" else "e") + (exponent - 1)
    }
}
