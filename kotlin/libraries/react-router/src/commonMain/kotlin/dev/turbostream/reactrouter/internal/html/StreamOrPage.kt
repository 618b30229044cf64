package dev.turbostream.reactrouter.internal.html

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.internal.base.limitAdvice
import dev.turbostream.internal.input.BYTE_ORDER_MARK
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.reader.ChunkSink
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.StreamReader
import dev.turbostream.internal.reader.newReader

/** Scans a whole stream, or an HTML page that carries the router's data. */
@InternalTurboStreamApi
public fun TurboStream.scanStreamOrPage(chunks: List<ByteArray>): StreamNode {
    val input = StreamOrPage(newReader())
    for (chunk in chunks) input.feed(chunk)
    return input.finish()
}

/** Gives [reader] a stream as it is, and of a page, which is what begins with `<`, the data in its scripts. */
internal class StreamOrPage(private val reader: StreamReader, private val announcedSize: Int = 0) : ChunkSink {
    private val utf8 = Utf8Input()
    private val undecided = ArrayList<ByteArray>()
    private var blanks = 0
    private var page: PageReader? = null

    /** Neither this nor [isPage] holds until the first character has arrived. */
    var isStream: Boolean = false
        private set

    val isPage: Boolean get() = page != null

    /** What a page has said of itself so far. */
    val traits: PageTraits get() = page?.traits ?: PageTraits()

    override fun feed(chunk: ByteArray) {
        if (isStream) return reader.feed(chunk)
        val bytes = utf8.convert(chunk)
        val page = page
        if (page != null) return page.feed(bytes)
        val first = firstCharacter(bytes)
        if (first == '<') return beginPage().feed(bytes)
        if (first != null) {
            beginStream()
            return reader.feed(chunk)
        }
        if (chunk.isNotEmpty()) undecided.add(chunk.copyOf())
        blanks += bytes.size
    }

    override fun finish(): StreamNode {
        val page = page
        if (page != null) page.checkEnd() else beginStream()
        return reader.finish()
    }

    /** The blanks that came before it count towards its offsets. */
    private fun beginPage(): PageReader {
        val begun = PageReader(reader)
        page = begun
        begun.feed(ByteArray(blanks) { ' '.code.toByte() })
        return begun
    }

    private fun beginStream() {
        isStream = true
        reader.announceSize(announcedSize)
        for (chunk in undecided) reader.feed(chunk)
        undecided.clear()
    }

    private fun firstCharacter(bytes: ByteArray): Char? {
        for (index in bytes.indices) {
            val char = Char(bytes[index].toInt() and 0xFF)
            val isMark = blanks + index < BYTE_ORDER_MARK.size && bytes[index] == BYTE_ORDER_MARK[blanks + index]
            if (!(isBlank(char) || isMark) || blanks + index > MAX_LEADING_BLANKS) return char
        }
        return null
    }
}

private class PageReader(private val reader: StreamReader) {
    private val script = ScriptScanner(reader)
    private val html = HtmlScanner(script)

    val traits: PageTraits get() = script.traits.copy(holdsJson = script.hasJson)

    fun feed(bytes: ByteArray) {
        val count = minOf(bytes.size, reader.maxBytes - html.offset)
        try {
            html.scan(bytes, count)
        } catch (fault: BadScript) {
            // What came before it is read first, so that the outcome does not depend on where chunks are cut.
            script.flush()
            refuse(Kind.Syntax, "A script of the page ${fault.message}. Save the page's source as the server sent it")
        }
        script.flush()
        if (count < bytes.size) refuse(Kind.Limit, "The page is too large. ${limitAdvice("maxBytes", reader.maxBytes)}")
    }

    fun checkEnd() {
        if (script.isInsideData) refuse(Kind.Truncated, "The page ends inside its data. It was cut off; request it again")
        if (script.hasData) return
        val noData = "The input is an HTML page without a React Router stream or JSON data. Open it in a browser to see what it is"
        refuse(Kind.NotTurboStream, html.otherForm ?: noData)
    }

    private fun refuse(kind: Kind, problem: String): Nothing = throw TurboStreamSyntaxError(kind, 0, html.offset, problem)
}

private const val MAX_LEADING_BLANKS = 65_536
