package dev.turbostream.reactrouter.internal.html

import dev.turbostream.internal.base.Words
import dev.turbostream.internal.reader.StreamReader

/**
 * Tells from how a script begins whether it is one of the router's, and gives up on any other. The calls of a stream are read
 * as they arrive; a script that holds JSON is gathered whole, for [JsonScripts]. The first form that gives data is the page's.
 */
internal class ScriptScanner(private val reader: StreamReader) {
    private enum class State { Statement, Argument, Literal, CallEnd, Gathering, Ignoring }

    private var state = State.Ignoring
    private val statement = StringBuilder()
    private val literal = StringLiteral(reader)
    private val json = JsonScripts(reader)
    private var opening = ""
    private var gathered = ByteArray(0)
    private var gatheredSize = 0
    private var gatheredOffset = 0
    private var hasStream = false
    private var isClosed = false

    val hasJson: Boolean get() = json.hasRoot
    val hasData: Boolean get() = hasStream || hasJson
    val isInsideData: Boolean get() = state != State.Statement && state != State.Ignoring && opening != ROUTER_CONTEXT

    var traits: PageTraits = PageTraits()
        private set

    fun begin() {
        state = if (isClosed) State.Ignoring else State.Statement
        statement.clear()
    }

    fun end() {
        val isGathered = state == State.Gathering
        if (isInsideData && !isGathered) throw BadScript("ends inside a call to enqueue")
        state = State.Ignoring
        if (!isGathered) return
        if (opening == ROUTER_CONTEXT || opening == JsonScripts.REMIX_CONTEXT) traits = readTraits(gatheredText())
        if (opening != ROUTER_CONTEXT) json.read(opening, gatheredText())
    }

    private fun gatheredText(): ScriptText = ScriptText(gathered, gatheredSize - "</script".length, gatheredOffset)

    /** Lets the reader scan the stream's bytes that were found since the last call. */
    fun flush() {
        if (hasStream) literal.handOver(reader::commit)
    }

    /** Reads a run of bytes that holds no `<`, and returns where it stopped. */
    fun read(bytes: ByteArray, words: Words, from: Int, end: Int, chunkOffset: Int): Int = when (state) {
        State.Literal -> literal.copy(bytes, words, from, end, chunkOffset)

        State.Ignoring -> indexOf(bytes, words, '<', from, end)

        State.Gathering -> indexOf(bytes, words, '<', from, end).also {
            bytes.copyInto(roomFor(it - from), gatheredSize - (it - from), from, it)
        }

        else -> from
    }

    /** [char] is one byte. */
    fun accept(char: Char, pageOffset: Int) {
        when (state) {
            State.Literal -> if (literal.accept(char, pageOffset)) state = State.CallEnd

            State.Gathering -> roomFor(1)[gatheredSize - 1] = char.code.toByte()

            State.Ignoring -> Unit

            State.Statement -> if (!isBlank(char) && (char !in ";," || statement.isNotEmpty())) statement(char, pageOffset)

            State.Argument -> if (!isBlank(char)) argument(char)

            State.CallEnd -> if (char == ')') {
                begin()
            } else if (!isBlank(char) && char != ',') {
                throw BadScript(NO_LITERAL)
            }
        }
    }

    private fun roomFor(count: Int): ByteArray {
        gatheredSize += count
        if (gatheredSize > gathered.size) gathered = gathered.copyOf(maxOf(gatheredSize, gathered.size + gathered.size / 2 + 256))
        return gathered
    }

    private fun statement(char: Char, pageOffset: Int) {
        statement.append(char)
        val candidates = if (hasStream) STREAM_CALLS else (if (hasJson) JsonScripts.LATER_OPENINGS else FIRST_OPENINGS)
        opening = candidates.find { it.startsWith(statement) }.orEmpty()
        state = when {
            opening.isEmpty() -> State.Ignoring
            opening.length > statement.length -> return
            opening == FLIGHT_DATA -> State.Ignoring.also { traits = traits.copy(hasServerComponents = true) }
            opening.endsWith(ENQUEUE) -> State.Argument
            opening in STREAM_CALLS -> State.Ignoring.also { isClosed = true }
            else -> State.Gathering
        }
        gatheredSize = 0
        gatheredOffset = pageOffset + 1
    }

    /** A formatter or a minifier may have changed the quotes. */
    private fun argument(char: Char) {
        if (char !in QUOTES) throw BadScript(NO_LITERAL)
        literal.begin(char)
        hasStream = true
        state = State.Literal
    }

    private companion object {
        const val ROUTER_CONTEXT = "window.__reactRouterContext="
        const val FLIGHT_DATA = "(self.__FLIGHT_DATA"
        const val ENQUEUE = "enqueue("
        const val NO_LITERAL = "passes enqueue something other than one string literal"
        val STREAM_CALLS = listOf("reactRouter", "remix").flatMap { router ->
            listOf(ENQUEUE, "close(").map { "window.__${router}Context.streamController.$it" }
        }
        val FIRST_OPENINGS = STREAM_CALLS + ROUTER_CONTEXT + FLIGHT_DATA + JsonScripts.FIRST_OPENINGS
    }
}

internal const val QUOTES = "\"'`"
