package dev.turbostream.cli

import com.github.ajalt.clikt.command.CoreSuspendingCliktCommand
import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.ProgramResult
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.arguments.multiple
import com.github.ajalt.clikt.parameters.groups.provideDelegate
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.inspect.outlineOf
import dev.turbostream.inspect.taggedForm
import dev.turbostream.inspect.toTaggedForm
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.newReader
import dev.turbostream.internal.reader.toReadableJson
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import dev.turbostream.reactrouter.internal.joinBytes
import dev.turbostream.reactrouter.internal.result.findData
import dev.turbostream.reactrouter.internal.result.openEnvelope
import dev.turbostream.reactrouter.internal.result.withRouterTags
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject

internal class DecodeCommand : CoreSuspendingCliktCommand("decode") {
    private val files by argument(
        "FILE",
        help = "a stream, a saved page, a copied call or a HAR file; standard input if none is named, or for -",
    ).multiple()
    private val isTagged by option("--tagged", help = "print one line of the conformance suite's tagged form for each file").flag()
    private val route by option("--route", metavar = "ID", help = "print only this route's data")
    private val formatOptions by FormatOptions()
    private val isOutline by outlineOption()
    private val isAnswer by answerOption()
    private val format by lazy { formatOptions.build() }

    override fun help(context: Context): String = "Print a stream as JSON, with its promises settled."

    override suspend fun run() {
        if (isTagged && (route != null || formatOptions.isPartial)) {
            throw UsageError("--tagged describes a whole stream, so it takes no --route or --partial")
        }
        throw ProgramResult(files.ifEmpty { listOf("-") }.maxOf { decode(it.takeIf { name -> name != "-" }) })
    }

    private fun decode(path: String?): Int {
        val prefix = if (path == null) "" else "${printable(path, 200)}: "
        return try {
            val chunks = Input(path).use { it.readUpTo(format.newReader().maxBytes) }
            val isPrinted = reportingFailure(prefix) {
                if (isTagged) printTagged(chunks) else printJson(readable(chunks, MAX_WRAPPERS), isOutline || isAnswer)
            }
            if (isPrinted) 0 else REFUSED
        } catch (unreadable: FileFault) {
            complain("${prefix}cannot be read: ${printable(unreadable.message.orEmpty(), 200)}")
            WRONG_CALL
        }
    }

    private fun printTagged(chunks: List<ByteArray>) {
        try {
            write(taggedForm(format.scanStreamOrPage(chunks).value()) + "\n")
        } catch (refusal: TurboStreamSyntaxError) {
            write(refusal.toTaggedForm() + "\n")
            throw refusal
        }
    }

    /** What the library refuses before its root may be one of the forms that people save. */
    private fun readable(chunks: List<ByteArray>, wrappersLeft: Int): JsonElement {
        val root = try {
            format.withRouterTags().scanStreamOrPage(chunks)
        } catch (refusal: TurboStreamSyntaxError) {
            if (refusal.frame > 0 || wrappersLeft == 0 || refusal.kind == TurboStreamSyntaxError.Kind.Limit) throw refusal
            val text = runCatching { Utf8Input().convert(joinBytes(chunks)).decodeToString(throwOnInvalidSequence = true) }
                .getOrElse { throw refusal }.trim { it.isWhitespace() || it == '\uFEFF' }
            if (!isAnswer) answersOfHar(text)?.let { return readableAnswers(it) }
            return readable(listOf((unwrapped(text) ?: throw refusal).encodeToByteArray()), wrappersLeft - 1)
        }
        if (isAnswer) return outlineOfAnswer(openEnvelope(root, Origin(format)))
        return render(route?.let { openEnvelope(root, Origin(format)).findData(it).node } ?: root)
    }

    private fun render(node: StreamNode): JsonElement = if (isOutline) outlineOf(mapOf("" to node)) else node.toReadableJson()

    /** A capture holds much that is not the router's, so only a `.data` URL's refusal is worth a word. */
    private fun readableAnswers(bodies: List<Pair<String, ByteArray>>): JsonElement {
        val answers = LinkedHashMap<String, JsonElement>()
        val repeats = HashMap<String, Int>()
        for ((url, body) in bodies) {
            val isDataUrl = url.substringBefore('?').endsWith(".data")
            val json = try {
                val root = format.withRouterTags().scanStreamOrPage(listOf(body))
                val result = openEnvelope(root, Origin(format))
                render(route?.let { result.findData(it).node } ?: root)
            } catch (_: RouterException) {
                continue
            } catch (refusal: SerializationException) {
                if (isDataUrl) complain("Skipped ${printable(url, 200)}: ${forCommandLine(refusal.message)}")
                continue
            }
            val count = (repeats[url] ?: 0) + 1
            repeats[url] = count
            answers[if (count == 1) url else "$url ($count)"] = json
        }
        val wanted = route?.let { "with the route ${printable(it, 100)}" } ?: "of React Router or Remix"
        if (answers.isEmpty()) throw SerializationException("The HAR file holds no answer $wanted. Export it with the responses' content")
        return answers.values.singleOrNull() ?: JsonObject(answers)
    }
}

/** As in a fence around a copied call, or a title above a page's source. */
private const val MAX_WRAPPERS = 3
