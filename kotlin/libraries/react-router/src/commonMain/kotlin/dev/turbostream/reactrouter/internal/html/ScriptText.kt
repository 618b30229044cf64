package dev.turbostream.reactrouter.internal.html

/** A place in the whole text of a script. It knows brackets and strings, which is enough to find where an expression ends. */
internal class ScriptText(val bytes: ByteArray, val end: Int, val pageOffset: Int) {
    var at: Int = 0

    /** The next character that is not blank, or NUL at the end. */
    fun peek(): Char {
        while (at < end && isBlank(charAt(at))) at++
        return if (at < end) charAt(at) else '\u0000'
    }

    fun charAt(index: Int): Char = Char(bytes[index].toInt() and 0xFF)

    /** Moves past [text] if it comes next, with or without blanks between its characters. */
    fun take(text: String): Boolean {
        val start = at
        return text.all { char -> (peek() == char).also { at++ } }.also { if (!it) at = start }
    }

    fun expect(text: String) {
        if (!take(text)) throw BadScript("lacks \"$text\" where the router writes it, at byte ${pageOffset + at}")
    }

    /** Moves to the first of [stops], or closing bracket, that is outside all brackets and strings. */
    fun skipExpression(stops: String = ",;") {
        var depth = 0
        while (at < end) {
            when (val char = charAt(at)) {
                in QUOTES -> while (++at < end && charAt(at) != char) if (charAt(at) == '\\') at++
                '(', '[', '{' -> depth++
                ')', ']', '}' -> if (depth-- == 0) return
                in stops -> if (depth == 0) return
            }
            at++
        }
        at = end
    }
}
