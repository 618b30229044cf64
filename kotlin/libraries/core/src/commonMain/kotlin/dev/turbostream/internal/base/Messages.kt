package dev.turbostream.internal.base

import dev.turbostream.InternalTurboStreamApi

/** Makes text from a payload fit for a message: at most [limit] characters of it, with control characters escaped. */
@InternalTurboStreamApi
public fun printable(text: String, limit: Int = 60): String = buildString {
    for (index in 0 until minOf(text.length, limit)) appendSafely(text, index, minOf(text.length, limit))
    if (text.length > limit) append("...")
}

/** Appends [text] as a JSON string that is safe to show in a terminal. */
@InternalTurboStreamApi
public fun StringBuilder.appendJsonString(text: String) {
    append('"')
    for (index in text.indices) {
        if (text[index] == '"' || text[index] == '\\') append('\\')
        appendSafely(text, index, text.length)
    }
    append('"')
}

private fun StringBuilder.appendSafely(text: String, index: Int, end: Int) {
    val char = text[index]
    val isSafe = when (char) {
        in ' '..'~' -> true
        in '\u0000'..'\u009F', in '\u2028'..'\u202E', in '\u2066'..'\u2069' -> false
        in '\uD800'..'\uDBFF' -> index + 1 < end && text[index + 1].isLowSurrogate()
        in '\uDC00'..'\uDFFF' -> index > 0 && text[index - 1].isHighSurrogate()
        else -> true
    }
    when {
        isSafe -> append(char)
        char == '\n' -> append("\\n")
        char == '\t' -> append("\\t")
        else -> append("\\u").append(char.code.toString(16).padStart(4, '0'))
    }
}

internal fun quoted(text: String): String = "\"${printable(text)}\""

/** Names a limit and its value, and says how to raise it. */
@InternalTurboStreamApi
public fun limitAdvice(setting: String, value: Int): String =
    "The limit is $setting = $value; if you trust the source, raise it in TurboStream { limits { } }"
