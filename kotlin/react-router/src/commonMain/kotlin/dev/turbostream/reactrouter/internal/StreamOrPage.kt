package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.base.limitAdvice
import dev.turbostream.internal.input.BYTE_ORDER_MARK
import dev.turbostream.internal.input.HOTWIRE_MARKUP
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.reader.maxBytes
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

/** The chunks of the stream itself, whether these are a stream or an HTML page that carries one. */
@InternalTurboStreamApi
public fun Sequence<ByteArray>.streamOrPage(format: TurboStream): Sequence<ByteArray> = sequence {
    val input = StreamOrPage(format.maxBytes)
    for (chunk in this@streamOrPage) input.accept(chunk) { yield(it) }
    input.finish { yield(it) }
}

@InternalTurboStreamApi
public fun Flow<ByteArray>.streamOrPage(format: TurboStream): Flow<ByteArray> = flow {
    val input = StreamOrPage(format.maxBytes)
    collect { chunk -> input.accept(chunk) { emit(it) } }
    input.finish { emit(it) }
}

/** A page is what begins with `<`. */
private class StreamOrPage(val maxBytes: Int) {
    val utf8 = Utf8Input()
    val script = ScriptScanner()
    val html = HtmlScanner(script)
    val undecided = ArrayList<ByteArray>()
    var isPage: Boolean? = null

    inline fun accept(chunk: ByteArray, emit: (ByteArray) -> Unit) {
        if (isPage == false) return emit(chunk)
        val bytes = utf8.convert(chunk)
        if (isPage == null) isPage = beginsPage(bytes)
        if (isPage == false) {
            undecided.forEach(emit)
            return emit(chunk)
        }
        if (isPage == null && chunk.isNotEmpty()) undecided.add(chunk.copyOf())
        // What came before a fault is passed on first, so that the outcome does not depend on where chunks are cut.
        val fault = scan(bytes)
        script.takeOutput()?.let(emit)
        if (fault != null) throw fault
    }

    inline fun finish(emit: (ByteArray) -> Unit) {
        if (isPage == null) undecided.forEach(emit)
        if (isPage == true) checkPageEnd()
    }

    fun beginsPage(bytes: ByteArray): Boolean? {
        for ((index, byte) in bytes.withIndex()) {
            val offset = html.offset + index
            val isBlank = byte.toInt().toChar() in " \t\r\n" || byte == BYTE_ORDER_MARK.getOrNull(offset)
            if (!isBlank || offset > MAX_LEADING_BLANKS) return byte.toInt() == '<'.code
        }
        return null
    }

    fun scan(bytes: ByteArray): TurboStreamSyntaxError? = try {
        val count = minOf(bytes.size, maxBytes - html.offset)
        html.scan(bytes, count)
        if (count < bytes.size) refusal(Kind.Limit, "The page is too large. ${limitAdvice("maxBytes", maxBytes)}") else null
    } catch (fault: BadScript) {
        refusal(Kind.Syntax, "A script of the page ${fault.message}. Save the page's source as the server sent it")
    }

    fun checkPageEnd() {
        if (script.isInsideCall) throw refusal(Kind.Truncated, "The page ends inside its stream. It was cut off; request it again")
        if (script.hasStream) return
        val noStream = "The input is an HTML page without a React Router stream. It may be an error or login page, or another kind of site"
        throw refusal(Kind.NotTurboStream, if (html.hasHotwireElement) HOTWIRE_MARKUP else noStream)
    }

    fun refusal(kind: Kind, problem: String): TurboStreamSyntaxError = TurboStreamSyntaxError(kind, 0, html.offset, problem)
}

private const val MAX_LEADING_BLANKS = 65_536
