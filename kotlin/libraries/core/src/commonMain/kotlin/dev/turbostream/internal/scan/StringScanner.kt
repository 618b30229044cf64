package dev.turbostream.internal.scan

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.input.unsigned
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.escapedCode
import dev.turbostream.internal.table.hexValue

/** Validates one JSON string, without building it. It stops where the input does, and goes on from there. */
internal class StringScanner(private val source: Source) {
    /** The slot kind that says how much work decoding will be. */
    var kind: Int = SlotKind.ASCII
        private set

    /** The first byte not yet validated; in the end, the closing quote. */
    var position: Int = 0
        private set

    fun begin(afterQuote: Int) {
        kind = SlotKind.ASCII
        position = afterQuote
    }

    /** Tells whether the closing quote comes before [end]. */
    fun scan(bytes: ByteArray, end: Int): Boolean {
        var at = position
        while (true) {
            at = skipPlainText(bytes, source.words, at, end)
            position = at
            if (at >= end) return false
            val byte = bytes[at].toInt()
            val size = when {
                byte == '"'.code -> return true
                byte == '\\'.code -> escapeSize(bytes, at, end)
                byte < 0 -> sequenceSize(bytes, at, end)
                else -> source.refuseSyntax("A string holds the unescaped control character ${source.excerpt(at, at + 1)}", at)
            }
            if (size > end - at) return false
            at += size
        }
    }

    private fun escapeSize(bytes: ByteArray, at: Int, end: Int): Int {
        kind = SlotKind.ESCAPED
        if (at + 1 == end || escapedCode(bytes[at + 1].toInt()) >= 0) return 2
        if (bytes[at + 1].toInt() != 'u'.code) refuseEscape(at, at + 2)
        for (digit in at + 2 until minOf(at + 6, end)) {
            if (hexValue(bytes[digit].toInt()) < 0) refuseEscape(at, digit + 1)
        }
        return 6
    }

    private fun refuseEscape(start: Int, end: Int): Nothing =
        source.refuseSyntax("A string holds the invalid escape ${source.excerpt(start, end)}", start)

    private fun sequenceSize(bytes: ByteArray, at: Int, end: Int): Int {
        if (kind == SlotKind.ASCII) kind = SlotKind.UTF8
        val first = bytes.unsigned(at)
        if (first < 0xC2 || first > 0xF4) refuseEncoding(at)
        val size = if (first < 0xE0) 2 else (if (first < 0xF0) 3 else 4)
        if (at + 1 == end) return size

        val second = bytes.unsigned(at + 1)
        val isValid = when (first) {
            0xE0 -> second in 0xA0..0xBF
            0xED -> second in 0x80..0x9F || (second in 0xA0..0xBF && acceptLoneSurrogate())
            0xF0 -> second in 0x90..0xBF
            0xF4 -> second in 0x80..0x8F
            else -> second in 0x80..0xBF
        }
        if (!isValid) refuseEncoding(at)
        if (size > 2 && at + 2 < end && bytes.unsigned(at + 2) !in 0x80..0xBF) refuseEncoding(at)
        if (size > 3 && at + 3 < end && bytes.unsigned(at + 3) !in 0x80..0xBF) refuseEncoding(at)
        return size
    }

    private fun acceptLoneSurrogate(): Boolean {
        // The platforms' UTF-8 decoders would replace it.
        kind = SlotKind.ESCAPED
        return source.allowsLoneSurrogates
    }

    private fun refuseEncoding(at: Int): Nothing = source.refuse(
        TurboStreamSyntaxError.Kind.Syntax,
        "The byte 0x${source.table.bytes.unsigned(at).toString(16)} does not begin a valid UTF-8 sequence. " +
            "If the stream was saved in another encoding, save it as UTF-8",
        at,
    )
}
