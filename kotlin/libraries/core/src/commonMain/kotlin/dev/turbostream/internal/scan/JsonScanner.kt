package dev.turbostream.internal.scan

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.table.IntList
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind

/** Reads plain JSON into the slot table, without recursion, for the pages that hold their data that way. */
internal class JsonScanner(private val source: Source) {
    private val table = source.table
    private val lexer = Lexer(source)

    /** The references of the containers that are still open, and for each its kind and where its own begin. */
    private val parts = IntList()
    private val open = IntList()

    /** Reads one value, which must be all that has arrived but for whitespace after it. */
    fun scanValue(): Int {
        var token = lexer.next()
        while (true) {
            val following = closeFinished(openDownToLeaf(token))
            if (open.size == 0) return finish(following)
            if (following != ','.code) unexpected("\",\" or a closing bracket")
            token = beginEntry(lexer.next())
        }
    }

    fun add(kind: Int, start: Int, end: Int): Int {
        if (table.size == table.kinds.size) source.growSlots(expected = 0)
        return table.add(kind, start, end)
    }

    /** Opens containers from [first] on, up to a scalar or an empty container. Returns the token after the scalar, or the closer. */
    private fun openDownToLeaf(first: Int): Int {
        var token = first
        while (token == '['.code || token == '{'.code) {
            open.add(parts.size)
            open.add(if (token == '['.code) SlotKind.ARRAY else SlotKind.OBJECT)
            token = lexer.next()
            if (token == closer()) return token
            token = beginEntry(token)
        }
        parts.add(scalar(token))
        return lexer.next()
    }

    /** Returns the first token, from [first] on, that closes no container. */
    private fun closeFinished(first: Int): Int {
        var token = first
        while (open.size > 0 && token == closer()) {
            close()
            token = lexer.next()
        }
        return token
    }

    private fun finish(following: Int): Int {
        if (source.position < source.end || following != Token.INCOMPLETE) unexpected("the end of the JSON")
        table.finishSlots()
        return parts.removeLast()
    }

    private fun isInObject(): Boolean = open[open.size - 1] == SlotKind.OBJECT

    private fun closer(): Int = if (isInObject()) '}'.code else ']'.code

    /** Returns the first token of the entry's value. */
    private fun beginEntry(token: Int): Int {
        if (!isInObject()) return token
        if (token != Token.STRING) unexpected("a key in quotes")
        parts.add(scalar(token))
        if (lexer.next() != ':'.code) unexpected("\":\"")
        return lexer.next()
    }

    private fun close() {
        val kind = open.removeLast()
        val first = open.removeLast()
        val start = table.refCount
        for (index in first until parts.size) table.addRef(parts[index])
        while (parts.size > first) parts.removeLast()
        parts.add(add(kind, start, table.refCount))
    }

    private fun scalar(token: Int): Int = when (token) {
        Token.STRING -> add(lexer.stringKind, lexer.start + 1, source.position - 1)

        Token.TRUE -> add(SlotKind.TRUE, 0, 0)

        Token.FALSE -> add(SlotKind.FALSE, 0, 0)

        Token.NULL -> Sentinel.NULL

        Token.INTEGER, Token.DECIMAL -> {
            val int = if (token == Token.INTEGER) lexer.intValue() else null
            if (int != null) add(SlotKind.INT, int, 0) else add(SlotKind.NUMBER, lexer.start, source.position)
        }

        else -> unexpected("a JSON value")
    }

    private fun unexpected(expected: String): Nothing {
        val found = if (lexer.start == source.position) "that the JSON ends" else lexer.excerpt
        source.refuse(Kind.Syntax, "Expected $expected, but found $found. Save the page's source as the server sent it", lexer.start)
    }
}
