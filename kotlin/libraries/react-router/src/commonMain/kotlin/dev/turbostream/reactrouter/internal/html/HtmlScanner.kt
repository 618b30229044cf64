package dev.turbostream.reactrouter.internal.html

import dev.turbostream.internal.base.Words
import dev.turbostream.internal.input.HOTWIRE_MARKUP
import dev.turbostream.internal.input.USE_THE_COMMAND

/**
 * Enough of HTML's tokenizer to find the inline scripts that a browser would run, and to hand their text to [script].
 * A call that only appears in prose, a comment, an attribute or an inert element is thus never read. It keeps no input.
 */
internal class HtmlScanner(private val script: ScriptScanner) {
    private enum class State { Text, TagOpen, Bang, Comment, UntilTagEnd, TagName, InTag, AttributeName, BeforeValue, Value, RawText }

    private var state = State.Text
    private val name = ShortName()
    private val attribute = ShortName()
    private val value = ShortName()
    private var quote = ' '
    private var isEndTag = false
    private var isSelfClosing = false
    private var isRunnable = false
    private var openTemplates = 0

    /** Dashes in a row, or how much of [endTag] has been matched. */
    private var matched = 0
    private var endTag = ""

    /** Whether the last thing read was the start tag of a `pre`. */
    private var beginsPre = false

    /** How many bytes have been read. */
    var offset: Int = 0
        private set

    /** What the markup suggests that the page is, should it turn out to hold no data. */
    var otherForm: String? = null
        private set

    fun scan(bytes: ByteArray, count: Int) {
        val words = Words(bytes)
        val start = offset
        var at = 0
        try {
            while (at < count) {
                at = skip(bytes, words, at, count, start)
                if (at < count) accept(bytes, at, start)
                at++
            }
        } finally {
            offset = start + minOf(at, count)
        }
    }

    /** Passes over the bytes that cannot change the state. */
    private fun skip(bytes: ByteArray, words: Words, from: Int, end: Int, chunkOffset: Int): Int = when {
        state == State.Text && !beginsPre -> indexOf(bytes, words, '<', from, end)

        state == State.RawText && matched == 0 ->
            if (isRunnable) script.read(bytes, words, from, end, chunkOffset) else indexOf(bytes, words, '<', from, end)

        state == State.Value && quote != ' ' && !hasAttributesOfInterest() -> indexOf(bytes, words, quote, from, end)

        else -> from
    }

    private fun hasAttributesOfInterest(): Boolean = name.spells("script") || name.spells("td") || name.spells("body")

    private fun accept(bytes: ByteArray, at: Int, chunkOffset: Int) {
        val char = Char(bytes[at].toInt() and 0xFF)
        when (state) {
            State.RawText -> if (!endsRawText(char) && isRunnable) script.accept(char, chunkOffset + at)
            State.Text -> text(char)
            State.TagOpen -> tagOpen(char)
            State.Bang -> markupDeclaration(char)
            State.Comment -> comment(char)
            State.UntilTagEnd -> if (char == '>') state = State.Text
            State.TagName -> if (endsName(char)) inTag(char) else name.keep(char)
            State.InTag -> inTag(char)
            State.AttributeName -> if (endsName(char) || char == '=') inTag(char) else attribute.keep(char)
            State.BeforeValue -> beforeValue(char)
            State.Value -> value(char)
        }
    }

    private fun text(char: Char) {
        if (beginsPre && char == '[') otherForm = otherForm ?: SAVED_DATA_TAB
        beginsPre = false
        if (char == '<') beginTag()
    }

    private fun beginTag() {
        state = State.TagOpen
        name.clear()
        isEndTag = false
        isSelfClosing = false
        isRunnable = openTemplates == 0
        matched = 0
    }

    private fun tagOpen(char: Char) {
        when (char) {
            in 'a'..'z', in 'A'..'Z' -> state = State.TagName.also { name.keep(char) }
            '/' -> isEndTag = true
            '!' -> state = State.Bang
            '?' -> state = State.UntilTagEnd
            '<' -> beginTag()
            else -> state = State.Text
        }
    }

    /** The dashes that open a comment also count towards its end, as in `<!-->`. */
    private fun markupDeclaration(char: Char) {
        when {
            char != '-' -> state = if (char == '>') State.Text else State.UntilTagEnd
            ++matched == 2 -> state = State.Comment
        }
    }

    private fun comment(char: Char) {
        if (char == '>' && matched >= 2) state = State.Text
        matched = if (char == '-') matched + 1 else 0
    }

    private fun inTag(char: Char) {
        state = State.InTag
        when {
            char == '>' -> return endOfTag()

            char == '=' -> state = State.BeforeValue

            !endsName(char) -> {
                endAttribute()
                attribute.keep(char)
                state = State.AttributeName
            }
        }
        isSelfClosing = char == '/'
    }

    private fun beforeValue(char: Char) {
        if (isBlank(char)) return
        state = State.Value
        quote = if (char == '"' || char == '\'') char else ' '
        if (quote == ' ') value(char)
    }

    private fun value(char: Char) {
        when {
            quote != ' ' -> if (char == quote) state = State.InTag else value.keep(char)
            isBlank(char) || char == '>' -> inTag(char)
            else -> value.keep(char)
        }
    }

    private fun endAttribute() {
        if (attribute.spells("src") || (attribute.spells("type") && !isJavaScript(value.toString()))) isRunnable = false
        if (value.spells("line-content") || value.spells("viewsource")) otherForm = VIEW_SOURCE
        attribute.clear()
        value.clear()
    }

    private fun endOfTag() {
        endAttribute()
        state = State.Text
        if (name.spells("turbo-stream")) otherForm = HOTWIRE_MARKUP
        if (name.spells("template")) openTemplates = maxOf(0, openTemplates + if (isEndTag) -1 else 1)
        if (isEndTag) return
        beginsPre = name.spells("pre")
        val tag = RAW_TEXT_ELEMENTS.find(name::spells) ?: return
        if (isSelfClosing && tag != "script") return
        state = State.RawText
        endTag = "</$tag"
        isRunnable = isRunnable && tag == "script"
        if (isRunnable) script.begin()
    }

    private fun endsRawText(char: Char): Boolean {
        if (matched == endTag.length && endsName(char)) {
            if (isRunnable) script.end()
            state = if (char == '>') State.Text else State.UntilTagEnd
            return true
        }
        matched = when {
            char == '<' -> 1
            matched in 1 until endTag.length && char.lowercaseChar() == endTag[matched] -> matched + 1
            else -> 0
        }
        return false
    }

    private fun endsName(char: Char): Boolean = isBlank(char) || char == '/' || char == '>'

    private fun isJavaScript(type: String): Boolean = type.trim().let { it.isEmpty() || it == "module" || it.endsWith("javascript") }

    private companion object {
        val RAW_TEXT_ELEMENTS = arrayOf("script", "style", "textarea", "title", "noscript", "iframe", "xmp", "noembed", "noframes")
        const val SAVED_DATA_TAB = "The input is a saved browser tab that showed a .data URL as text. $USE_THE_COMMAND"
        const val VIEW_SOURCE = "The input is a saved view-source tab, which holds the page as escaped text. $USE_THE_COMMAND"
    }
}

/** The beginning of a name or a value, in lower case. None of interest is longer than this keeps. */
private class ShortName {
    private val chars = CharArray(40)
    private var size = 0

    fun keep(char: Char) {
        if (size < chars.size) chars[size++] = if (char in 'A'..'Z') char + ('a' - 'A') else char
    }

    fun clear() {
        size = 0
    }

    fun spells(text: String): Boolean {
        if (size != text.length) return false
        for (index in 0 until size) if (chars[index] != text[index]) return false
        return true
    }

    override fun toString(): String = chars.concatToString(0, size)
}

internal fun isBlank(char: Char): Boolean = char == ' ' || char == '\n' || char == '\t' || char == '\r' || char == '\u000C'
