package dev.turbostream.reactrouter.internal.url

import dev.turbostream.reactrouter.internal.toUtf8

private const val UNRESERVED = "-._~"
private const val ALLOWED_IN_URL = "$UNRESERVED!$&'()*+,;=:@"

internal fun encodeComponent(text: String): String = percentEncode(text.replace("%", "%25"), UNRESERVED)

/** Reads a part of a query that [escape] has made ASCII. */
internal fun decodeComponent(text: String): String {
    val bytes = ArrayList<Byte>()
    var at = 0
    while (at < text.length) {
        val char = text[at++]
        if (char == '%') {
            bytes.add(text.substring(at, at + 2).toInt(16).toByte())
            at += 2
        } else {
            bytes.add((if (char == '+') ' ' else char).code.toByte())
        }
    }
    return bytes.toByteArray().decodeToString()
}

/** Reads a query that [escape] has made ASCII. */
internal fun decodeParameters(query: String): List<Pair<String, String>> = query.split('&').filter { it.isNotEmpty() }.map {
    decodeComponent(it.substringBefore('=')) to
        decodeComponent(it.substringAfter('=', ""))
}

/** The decoded segments of a path that [escape] has made ASCII. Null if one is not UTF-8. */
internal fun segmentsOrNull(path: String): List<String>? = path.split('/').drop(1).map { segment ->
    if ('%' !in segment) return@map segment
    val escaped = segment.replace("+", "%2B")
    decodeComponent(escaped).takeIf { encodeComponent(it) == respell(escaped, "") } ?: return null
}

internal fun encodeParameters(parameters: List<Pair<String, String>>): String =
    parameters.joinToString("&") { (name, value) -> "${encodeComponent(name)}=${encodeComponent(value)}" }

internal fun pathOfSegments(segments: List<String?>, splat: String): String {
    val own = segments.filterNotNull()
    val rest = splat.removePrefix("/").takeIf { it.isNotEmpty() }?.split('/').orEmpty()
    require("" !in own && (own + rest).none { it == "." || it == ".." }) { "A path's parameter cannot be empty, \".\" or \"..\"." }
    // With its dot escaped, a parameter that ends in .data is not taken for a data URL.
    return (own + rest).joinToString("/", "/") { encodeComponent(it).replace(".data", "%2Edata") }
}

private val ESCAPED_BYTE = Regex("%([0-9A-F]{2})")

/** One spelling for all the ways to escape [text], which is already ASCII. Its [separators] stay as they are. */
internal fun respell(text: String, separators: String): String = ESCAPED_BYTE.replace(percentEncode(text, UNRESERVED + separators)) {
    val char = Char(it.groupValues[1].toInt(16))
    if (char.code < 0x80 && (char.isLetterOrDigit() || char in UNRESERVED)) "$char" else it.value
}

internal fun escape(text: String, alsoAllowed: String): String = percentEncode(text, ALLOWED_IN_URL + alsoAllowed)

/** Escapes all but letters, digits, [allowed] and what is already escaped. */
private fun percentEncode(text: String, allowed: String): String =
    if (text.all { isAllowed(it, allowed) }) text else percentEncodeBytes(text, allowed)

private fun isAllowed(char: Char, allowed: String): Boolean = char in 'a'..'z' || char in 'A'..'Z' || char in '0'..'9' || char in allowed

private fun percentEncodeBytes(text: String, allowed: String): String = buildString {
    val bytes = text.toUtf8()
    val chars = CharArray(bytes.size) { Char(bytes[it].toInt() and 0xFF) }
    var at = 0
    while (at < chars.size) {
        val char = chars[at++]
        when {
            isAllowed(char, allowed) -> append(char)

            char == '%' && at + 1 < chars.size && chars[at].digitToIntOrNull(16) != null && chars[at + 1].digitToIntOrNull(16) != null ->
                append('%').append(chars[at++].uppercaseChar()).append(chars[at++].uppercaseChar())

            else -> append('%').append(char.code.toString(16).uppercase().padStart(2, '0'))
        }
    }
}
