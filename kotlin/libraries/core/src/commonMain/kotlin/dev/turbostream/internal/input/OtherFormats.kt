package dev.turbostream.internal.input

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.quoted

/** How many bytes [describeOtherFormat] needs in order to tell the formats apart. */
internal const val FORMAT_SIGNATURE_SIZE = 24

internal const val EMPTY_INPUT = "The input is empty. Check the response's status: a 204, a 304 or a redirect has no body"

internal const val PLAIN_JSON =
    "The input looks like plain JSON or turbo-stream 3, not turbo-stream v2. Read JSON with Json; turbo-stream 3 is not supported"

internal const val WIDE_ENCODING =
    "The input holds NUL bytes, as UTF-32 does, or UTF-16 without a byte-order mark. Save it as UTF-8"

@InternalTurboStreamApi
public const val HOTWIRE_MARKUP: String =
    "The input is Hotwire's <turbo-stream> markup, an unrelated format with the same name. Read it with an HTML parser"

private const val DECOMPRESS = "Decompress it first: use curl --compressed, or let the HTTP client set Accept-Encoding"

internal const val BINARY_DATA = "The input is binary data, perhaps compressed. $DECOMPRESS"

/** Advice for text that was copied from a browser or a log. Only the command unwraps that; the library reads what servers send. */
@InternalTurboStreamApi
public const val USE_THE_COMMAND: String = "The command turbo-stream decode reads this form, unless it is given --tagged"

internal const val COPIED_LITERAL = "The input is a string copied out of a page's script, with its escapes. $USE_THE_COMMAND"

/** Says what an input is that begins with [head] rather than with a frame, and what to do about it. */
internal fun describeOtherFormat(head: ByteArray): String {
    val text = CharArray(head.size) { Char(head.unsigned(it)) }.concatToString()
    val afterHex = text.trimStart { it in '0'..'9' || it in 'a'..'f' }
    return when {
        text.startsWith("\u001F\u008B") -> "The input is gzip data. $DECOMPRESS"

        text.startsWith("(\u00B5/\u00FD") -> "The input is Zstandard data. $DECOMPRESS"

        text.startsWith("<turbo-stream", ignoreCase = true) -> HOTWIRE_MARKUP

        text.startsWith("<") ->
            "The input is an HTML page. Request the page's .data URL, or read the page with ReactRouter.parse"

        text.startsWith("HTTP/") -> "The input begins with HTTP headers, as curl -i writes them. Save the body alone. $USE_THE_COMMAND"

        text.startsWith("window.__") -> "The input is a call copied out of a page's script. $USE_THE_COMMAND"

        text[0] in "\"'`" && text.drop(1).let { it.startsWith("[{") || it.startsWith("[[") } -> COPIED_LITERAL

        text.startsWith("```") -> "The input is inside a Markdown fence. $USE_THE_COMMAND"

        text.filter { it > ' ' }.startsWith("{\"log\":") -> "The input is a HAR file, a browser's network export. $USE_THE_COMMAND"

        text.startsWith("From: <Saved by") || text.startsWith("MIME-Version", ignoreCase = true) || text.startsWith("bplist") ->
            "The input is a browser's single-file archive (MHTML or webarchive). Save the page as HTML only"

        text.startsWith("\u00C3\u00AF\u00C2\u00BB") ->
            "The input is UTF-8 that was read in another encoding and saved again. Fetch it afresh, and keep its bytes as they are"

        afterHex.startsWith(":") ->
            "The input is a React Flight (Server Components) payload, which is another format. Request the page's .data URL"

        text[0] in "PE" && text.getOrNull(1) in '0'..'9' ->
            "The input begins with a promise's frame, so its root frame is missing. Pass the response from its first byte"

        '\u0000' in text.take(4) && text.take(8).all { it in ' '..'~' || it in "\u0000\t\r\n\u00FE\u00FF" } -> WIDE_ENCODING

        text.any { it < '\t' || it in '\u000E'..'\u001F' } -> BINARY_DATA

        text[0] in "{\"0123456789$*@" || listOf("true", "false", "null", "D\"", "U\"", "S[", "M[").any(text::startsWith) -> PLAIN_JSON

        else ->
            "The input is not turbo-stream v2: it begins with the text ${quoted(head.decodeToString())}. Request the page's .data URL. " +
                "If that is only text before a page or a stream, the command turbo-stream decode skips it"
    }
}
