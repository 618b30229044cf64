package dev.turbostream.internal.input

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.stringToUtf8

/** Turns chunks of text, or of bytes in UTF-8 or marked UTF-16, into chunks of UTF-8. */
@InternalTurboStreamApi
public class Utf8Input {
    private enum class Encoding { Unknown, Utf8, Utf16LittleEndian, Utf16BigEndian }

    private var encoding = Encoding.Unknown
    private var heldByte = NOTHING
    private var heldSurrogate: Char? = null

    /** Text may hold lone surrogates. They come out as the three bytes that UTF-8 forbids, which the scanner must then allow. */
    internal var hasLoneSurrogates: Boolean = false
        private set

    /** Whether the input so far stops inside a character. */
    internal val isInsideCharacter: Boolean get() = heldByte.isNotEmpty() || heldSurrogate != null

    /** May return [chunk] itself. */
    public fun convert(chunk: ByteArray): ByteArray {
        if (encoding == Encoding.Utf8) return chunk
        val bytes = if (heldByte.isEmpty()) chunk else heldByte + chunk
        heldByte = NOTHING
        if (encoding == Encoding.Unknown) encoding = encodingOf(bytes)
        if (encoding == Encoding.Utf8) return bytes

        if (bytes.size % 2 == 1) heldByte = byteArrayOf(bytes.last())
        val low = if (encoding == Encoding.Utf16BigEndian) 1 else 0
        val chars = CharArray(bytes.size / 2) { Char(bytes.unsigned(2 * it + low) or (bytes.unsigned(2 * it + 1 - low) shl 8)) }
        return convert(chars.concatToString())
    }

    public fun convert(chunk: String): ByteArray {
        val joined = if (heldSurrogate == null) chunk else "$heldSurrogate$chunk"
        val endsInsidePair = joined.isNotEmpty() && joined.last().isHighSurrogate()
        heldSurrogate = if (endsInsidePair) joined.last() else null
        val text = if (endsInsidePair) joined.dropLast(1) else joined
        return if (loneSurrogateIn(text, 0) < 0) stringToUtf8(text) else withLoneSurrogates(text)
    }

    private fun encodingOf(bytes: ByteArray): Encoding = when {
        bytes.isEmpty() || (bytes.size == 1 && bytes.unsigned(0) >= 0xFE) -> Encoding.Unknown
        bytes.unsigned(0) == 0xFF && bytes.unsigned(1) == 0xFE -> Encoding.Utf16LittleEndian
        bytes.unsigned(0) == 0xFE && bytes.unsigned(1) == 0xFF -> Encoding.Utf16BigEndian
        else -> Encoding.Utf8
    }

    private fun withLoneSurrogates(text: String): ByteArray {
        hasLoneSurrogates = true
        val bytes = ByteArray(text.length * 3)
        var size = 0
        var from = 0
        while (true) {
            val lone = loneSurrogateIn(text, from)
            val run = stringToUtf8(text.substring(from, if (lone < 0) text.length else lone))
            run.copyInto(bytes, size)
            size += run.size
            if (lone < 0) return bytes.copyOf(size)
            bytes[size++] = 0xED.toByte()
            bytes[size++] = (0x80 or (text[lone].code shr 6 and 0x3F)).toByte()
            bytes[size++] = (0x80 or (text[lone].code and 0x3F)).toByte()
            from = lone + 1
        }
    }

    private fun loneSurrogateIn(text: String, from: Int): Int {
        for (index in from until text.length) {
            val char = text[index]
            if (!char.isSurrogate()) continue
            val isPaired = if (char.isHighSurrogate()) {
                index + 1 < text.length && text[index + 1].isLowSurrogate()
            } else {
                index > 0 && text[index - 1].isHighSurrogate()
            }
            if (!isPaired) return index
        }
        return -1
    }
}

@InternalTurboStreamApi
public val BYTE_ORDER_MARK: ByteArray = byteArrayOf(0xEF.toByte(), 0xBB.toByte(), 0xBF.toByte())

private val NOTHING = ByteArray(0)

@Suppress("NOTHING_TO_INLINE")
internal inline fun ByteArray.unsigned(index: Int): Int = this[index].toInt() and 0xFF
