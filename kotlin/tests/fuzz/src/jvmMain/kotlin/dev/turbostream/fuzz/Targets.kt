package dev.turbostream.fuzz

import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.inspect.taggedForm
import dev.turbostream.internal.reader.newReader
import dev.turbostream.reactrouter.ReactRouter
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement
import kotlin.random.Random

// Jazzer reports whatever escapes a target, so each catches the documented errors and nothing else.

/** The stream scanner and dynamic values. */
public object StreamTarget {
    private val format = TurboStream { keepUnknownTags = true }

    @JvmStatic
    public fun fuzzerTestOneInput(input: ByteArray) {
        val whole = formOf { format.parse(input).also { value -> check(value == format.parse(input) || hasIdentity(value)) } }
        val chunked = formOf { runBlocking { format.decodeIn(this, chunksOf(input).asFlow()).apply { done.await() }.value } }
        check(whole == chunked) { "Chunking changed $whole to $chunked" }

        val text = runCatching { input.decodeToString(throwOnInvalidSequence = true) }.getOrNull() ?: return
        val asText = formOf { format.parse(text) }
        check(whole == asText) { "Text changed $whole to $asText" }
    }

    /** A promise or an error equals only itself. */
    private fun hasIdentity(value: Any?): Boolean = taggedForm(value).let { "\"promise\"" in it || "\"error\"" in it }
}

/** The page scanner and the router's envelopes. */
public object PageTarget {
    private val format = TurboStream { limits { maxExpandedValues = 100_000 } }

    @JvmStatic
    public fun fuzzerTestOneInput(input: ByteArray) {
        val (whole, chunked) = listOf(listOf(input), chunksOf(input)).map {
            formOf { format.scanStreamOrPage(it).value() }
        }
        check(whole == chunked) { "Chunking changed $whole to $chunked" }
        try {
            val result = ReactRouter.parse(input, format)
            checkPrintable(result.toString())
            (result as? Routes)?.loaderData?.values?.forEach { it.value }
            result.data<JsonElement>()
        } catch (failure: RouterException) {
            checkPrintable(failure.message)
        } catch (failure: SerializationException) {
            checkPrintable(failure.message)
        }
    }
}

/** Typed decoding, into each of [shapes] under each of [formats]. */
public object TypedTarget {
    @JvmStatic
    public fun fuzzerTestOneInput(input: ByteArray) {
        if (formOf { formats[0].newReader().apply { feed(input) }.finish().let { null } } != "null") return
        val chunks = chunksOf(input)
        for (format in formats) {
            for (shape in shapes) {
                val whole = outcomeOf { format.decodeFromByteArray(shape, input) }
                val chunked = outcomeOf { runBlocking { format.decodeSettled(shape, chunks.asFlow()) } }
                check(whole == chunked) { "Chunking changed $whole to $chunked" }
                outcomeOf { runBlocking { format.decodeIn(shape, this, chunks.asFlow()).done.await() } }
                outcomeOf { format.decodeFromValue(shape, format.parse(input)) }
            }
        }
    }

    private fun outcomeOf(decode: () -> Any?): String = try {
        val value = decode()
        (if (value is Deferring) runBlocking { value.outcomes() } else value).toString()
    } catch (failure: SerializationException) {
        checkPrintable(failure.message)
    }
}

private inline fun formOf(read: () -> Any?): String = try {
    taggedForm(read().also { it.hashCode() + it.toString().length })
} catch (refusal: TurboStreamSyntaxError) {
    checkPrintable(refusal.message)
    "refused as ${refusal.kind}"
}

private fun checkPrintable(message: String?): String {
    check(message != null && message.length < 3000 && message.none(Char::isISOControl)) { "Unfit for a terminal: $message" }
    return message
}

/** The cuts follow from the input, so that a finding repeats. */
private fun chunksOf(input: ByteArray): List<ByteArray> = buildList {
    val random = Random(input.contentHashCode())
    val largest = listOf(1, 7, 100).random(random)
    var start = 0
    while (start < input.size) add(input.copyOfRange(start, minOf(input.size, start + random.nextInt(1, largest + 1)).also { start = it }))
}
