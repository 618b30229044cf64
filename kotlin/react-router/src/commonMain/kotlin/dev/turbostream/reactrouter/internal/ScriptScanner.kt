package dev.turbostream.reactrouter.internal

internal class BadScript(problem: String) : Exception(problem)

/**
 * Reads scripts that consist of the router's `enqueue("...")` and `close()` calls, and gathers the literals as UTF-8.
 * It gives up on a script at the first statement of any other kind. Each char that it is given is one byte.
 */
internal class ScriptScanner {
    private enum class State { Statement, Argument, Literal, Escape, HexDigits, CallEnd, Ignoring }

    private var state = State.Ignoring
    private val statement = StringBuilder()
    private var quote = '"'
    private var hexDigitsLeft = 0
    private var code = 0
    private var highSurrogate = 0
    private var isClosed = false
    private var output = ByteArray(256)
    private var size = 0

    var hasStream: Boolean = false
        private set

    val isInsideCall: Boolean get() = state != State.Statement && state != State.Ignoring

    fun begin() {
        state = if (isClosed) State.Ignoring else State.Statement
        statement.clear()
    }

    fun end() {
        if (isInsideCall) throw BadScript("ends inside a call to enqueue")
        state = State.Ignoring
    }

    /** The bytes of the stream that were gathered since the last call. */
    fun takeOutput(): ByteArray? = if (size == 0) null else output.copyOf(size).also { size = 0 }

    fun accept(char: Char) {
        when (state) {
            State.Literal -> literal(char)

            State.Ignoring -> Unit

            State.Statement -> if (!isBlank(char) && (char != ';' || statement.isNotEmpty())) statement(char)

            State.Argument -> if (!isBlank(char)) argument(char)

            State.Escape -> escape(char)

            State.HexDigits -> hexDigit(char)

            State.CallEnd -> if (char == ')') {
                begin()
            } else if (!isBlank(char) && char != ',') {
                throw BadScript(NO_LITERAL)
            }
        }
    }

    private fun statement(char: Char) {
        statement.append(char)
        val call = CALLS.find { it.startsWith(statement) }
        when {
            call == null -> state = State.Ignoring
            call.length > statement.length -> Unit
            call.endsWith(ENQUEUE) -> state = State.Argument
            else -> state = State.Ignoring.also { isClosed = true }
        }
    }

    /** A formatter may have changed the quotes to single ones. */
    private fun argument(char: Char) {
        if (char != '"' && char != '\'') throw BadScript(NO_LITERAL)
        quote = char
        hasStream = true
        state = State.Literal
    }

    private fun literal(char: Char) {
        when (char) {
            quote -> state = State.CallEnd
            '\\' -> state = State.Escape
            '\n', '\r' -> throw BadScript("has a line break inside a string")
            else -> writeWhole(char.code)
        }
    }

    private fun escape(char: Char) {
        state = State.Literal
        when (char) {
            'u', 'x' -> {
                state = State.HexDigits
                hexDigitsLeft = if (char == 'u') 4 else 2
                code = 0
            }

            in LETTERS -> writeWhole(CONTROLS[LETTERS.indexOf(char)].code)

            in ' '..'/', in ':'..'~' -> writeWhole(char.code)

            else -> throw BadScript(BAD_ESCAPE)
        }
    }

    private fun hexDigit(char: Char) {
        code = code * 16 + (char.digitToIntOrNull(16) ?: throw BadScript(BAD_ESCAPE))
        if (--hexDigitsLeft > 0) return
        state = State.Literal
        val unit = Char(code)
        if (unit.isLowSurrogate() != (highSurrogate != 0)) throw BadScript(LONE_SURROGATE)
        if (unit.isHighSurrogate()) {
            highSurrogate = code
        } else if (code < 0x80) {
            write(code)
        } else {
            (if (highSurrogate != 0) "${Char(highSurrogate)}$unit" else "$unit").encodeToByteArray().forEach { write(it.toInt()) }
            highSurrogate = 0
        }
    }

    private fun writeWhole(byte: Int) {
        if (highSurrogate != 0) throw BadScript(LONE_SURROGATE)
        write(byte)
    }

    private fun write(byte: Int) {
        if (size == output.size) output = output.copyOf(2 * size)
        output[size++] = byte.toByte()
    }

    private companion object {
        const val ENQUEUE = "enqueue("
        val CALLS = listOf("reactRouter", "remix").flatMap { router ->
            listOf(ENQUEUE, "close(").map { "window.__${router}Context.streamController.$it" }
        }

        const val LETTERS = "ntrbfv"
        const val CONTROLS = "\n\t\r\b\u000C\u000B"

        const val NO_LITERAL = "passes enqueue something other than one string literal"
        const val BAD_ESCAPE = "has an invalid escape in a string"
        const val LONE_SURROGATE = "escapes half of a surrogate pair, which a UTF-8 stream cannot hold"
    }
}
