package dev.turbostream.cli

import dev.turbostream.internal.input.Utf8Input
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlin.io.encoding.Base64

// What people copy and save, turned back into what the server sent. The library reads only that.

private const val CALL = "window.__reactRouterContext.streamController.enqueue"
private val BEGINS_ANSWER =
    Regex("""<!doctype html|<html[\s>]|^(<script|window\.__|"?\[(\{\\?"|\[|\r?$))""", setOf(RegexOption.IGNORE_CASE, RegexOption.MULTILINE))
private val ENTITY = Regex("&(#x[0-9a-fA-F]{1,6}|#[0-9]{1,7}|[a-z]{2,4});")
private val NAMED_ENTITIES = mapOf("lt" to "<", "gt" to ">", "amp" to "&", "quot" to "\"", "apos" to "'", "nbsp" to "\u00A0")

/** [text] with one wrapper taken off, or null if it shows none. */
internal fun unwrapped(text: String): String? {
    val firstLine = text.substringBefore('\n')
    return when {
        text.startsWith('<') -> textOfSavedTab(text)

        text.startsWith("window.__") -> "<script>$text</script>"

        text.startsWith("enqueue(") -> "<script>${CALL.removeSuffix("enqueue")}$text</script>"

        text.firstOrNull() in setOf('"', '\'', '`') && text.getOrNull(1) == '[' -> "<script>$CALL(${text.removeSuffix(";")})</script>"

        text.startsWith(
            '[',
        ) && "\\\"" in firstLine && firstLine.indexOf('"') == firstLine.indexOf("\\\"") + 1 -> "<script>$CALL(\"$text\")</script>"

        text.startsWith('{') || text.startsWith("[{") || text.startsWith("[[") -> null

        else -> BEGINS_ANSWER.find(text, minOf(1, text.length))?.let { text.substring(it.range.first).substringBefore("\n```") }
    }
}

/** The text that a tab showed: a `.data` URL's in a `pre`, or a page's source. */
private fun textOfSavedTab(html: String): String? {
    val pre = html.substringAfter("<pre", "").substringAfter('>', "")
    val isSource = "class=\"line-content\"" in html || "id=\"viewsource\"" in html
    val markup = if (isSource) {
        html.substringAfter("<body").substringAfter('>')
    } else {
        pre.takeIf { it.startsWith('[') }?.substringBefore("</pre>")
            ?: return null
    }
    val pieces = markup.split('<')
    val text = pieces[0] + pieces.drop(1).joinToString("") { (if (it.startsWith("/tr>")) "\n" else "") + it.substringAfter('>') }
    return ENTITY.replace(text) { match ->
        val name = match.groupValues[1]
        val code = if (name.startsWith("#x")) name.drop(2).toInt(16) else name.drop(1).toIntOrNull()
        when {
            code == null || code > 0x10FFFF -> NAMED_ENTITIES[name] ?: match.value
            code > 0xFFFF -> "${Char(0xD7C0 + (code shr 10))}${Char(0xDC00 + (code and 0x3FF))}"
            else -> Char(code).toString()
        }
    }
}

/** Only these parts of a browser's network export are read, so no header or cookie can be printed. */
@Serializable
private class Har(val log: Log) {
    @Serializable class Log(val entries: List<Entry>)

    @Serializable class Entry(val request: Request, val response: Response? = null)

    @Serializable class Request(val url: String)

    @Serializable class Response(val content: Content? = null)

    @Serializable class Content(val text: String? = null, val encoding: String? = null)
}

private val HAR_FORMAT = Json { ignoreUnknownKeys = true }

/** The URL and the body of each response that has one, or null if [text] is no HAR file. */
internal fun answersOfHar(text: String): List<Pair<String, ByteArray>>? {
    if (!text.startsWith('{')) return null
    val entries = runCatching { HAR_FORMAT.decodeFromString<Har>(text) }.getOrNull()?.log?.entries ?: return null
    return entries.mapNotNull { entry ->
        val content = entry.response?.content
        val body = content?.text?.takeIf { it.isNotEmpty() } ?: return@mapNotNull null
        val bytes = if (content.encoding == "base64") runCatching { Base64.Mime.decode(body) }.getOrNull() else Utf8Input().convert(body)
        entry.request.url to (bytes ?: body.encodeToByteArray())
    }
}
