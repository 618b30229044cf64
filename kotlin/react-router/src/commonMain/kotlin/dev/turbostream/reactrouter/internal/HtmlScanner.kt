package dev.turbostream.reactrouter.internal

/**
 * Enough of HTML's tokenizer to find the inline scripts that a browser would run, and to hand their text to [script].
 * A call that only appears in prose, a comment, an attribute or an inert element is thus never read. It keeps no input.
 */
internal class HtmlScanner(private val script: ScriptScanner) {
    private enum class State { Text, TagOpen, Bang, Comment, UntilTagEnd, TagName, InTag, AttributeName, BeforeValue, Value, RawText }

    private var state = State.Text
    private val name = StringBuilder()
    private val attribute = StringBuilder()
    private val value = StringBuilder()
    private var quote = ' '
    private var isEndTag = false
    private var isSelfClosing = false
    private var isRunnable = false
    private var openTemplates = 0

    /** Dashes in a row, or how much of [endTag] has been matched. */
    private var matched = 0
    private var endTag = ""

    var offset: Int = 0
        private set

    var hasHotwireElement: Boolean = false
        private set

    fun scan(bytes: ByteArray, count: Int) {
        for (index in 0 until count) {
            accept(Char(bytes[index].toInt() and 0xFF))
            offset++
        }
    }

    private fun accept(char: Char) {
        when (state) {
            State.RawText -> rawText(char)
            State.Text -> if (char == '<') beginTag()
            State.TagOpen -> tagOpen(char)
            State.Bang -> bang(char)
            State.Comment -> comment(char)
            State.UntilTagEnd -> if (char == '>') state = State.Text
            State.TagName -> if (endsName(char)) inTag(char) else name.keep(char)
            State.InTag -> inTag(char)
            State.AttributeName -> if (endsName(char) || char == '=') inTag(char) else attribute.keep(char)
            State.BeforeValue -> beforeValue(char)
            State.Value -> value(char)
        }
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
    private fun bang(char: Char) {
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
        if (attribute.contentEquals("src") || (attribute.contentEquals("type") && !isJavaScript(value.toString()))) isRunnable = false
        attribute.clear()
        value.clear()
    }

    private fun endOfTag() {
        endAttribute()
        state = State.Text
        val tag = name.toString()
        if (tag == "turbo-stream") hasHotwireElement = true
        if (tag == "template") openTemplates = maxOf(0, openTemplates + if (isEndTag) -1 else 1)
        if (isEndTag || tag !in RAW_TEXT_ELEMENTS || (isSelfClosing && tag != "script")) return
        state = State.RawText
        endTag = "</$tag"
        isRunnable = isRunnable && tag == "script"
        if (isRunnable) script.begin()
    }

    private fun rawText(char: Char) {
        if (matched == endTag.length && endsName(char)) {
            if (isRunnable) script.end()
            state = if (char == '>') State.Text else State.UntilTagEnd
            return
        }
        matched = when {
            char == '<' -> 1
            matched in 1 until endTag.length && char.lowercaseChar() == endTag[matched] -> matched + 1
            else -> 0
        }
        if (isRunnable) script.accept(char)
    }

    /** No name or type of interest is longer than this keeps. */
    private fun StringBuilder.keep(char: Char) {
        if (length < 40) append(char.lowercaseChar())
    }

    private fun endsName(char: Char): Boolean = isBlank(char) || char == '/' || char == '>'

    private fun isJavaScript(type: String): Boolean = type.trim().let { it.isEmpty() || it == "module" || it.endsWith("javascript") }

    private companion object {
        val RAW_TEXT_ELEMENTS = setOf("script", "style", "textarea", "title", "noscript", "iframe", "xmp", "noembed", "noframes")
    }
}

internal fun isBlank(char: Char): Boolean = char == ' ' || char == '\n' || char == '\t' || char == '\r' || char == '\u000C'
