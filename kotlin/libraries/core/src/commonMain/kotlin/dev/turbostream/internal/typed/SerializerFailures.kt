package dev.turbostream.internal.typed

import dev.turbostream.internal.base.printable
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonException

/** Adds [path] to what a serializer threw, unless that has a class of its own, which its author may catch. */
@OptIn(ExperimentalSerializationApi::class)
internal fun TypedRun.withPath(failure: IllegalArgumentException, path: String): SerializationException {
    val isGeneric = failure::class == SerializationException::class || failure is MissingFieldException || failure is JsonException
    if (failure is SerializationException && !isGeneric) return failure

    val (problem, innerPath) = splitMessage(failure.message.orEmpty())
    val advice = if (failure is JsonException) adviceForJson(problem) else ""
    val message = "$problem ${at(path + innerPath)}$advice"
    return if (failure is MissingFieldException) failure.withMessage(message) else ShapeException(message, failure)
}

/** Json quotes the payload on a message's later lines, and ends the first with its own path inside the tree that it was given. */
private fun splitMessage(message: String): Pair<String, String> {
    val line = message.substringBefore('\n').removeSuffix(".")
    val marker = listOf(" at element: $", " at path: $").find { it in line } ?: return printable(line, 300) to ""
    return printable(line.substringBefore(marker), 300) to printable(line.substringAfterLast(marker), 100)
}

private fun TypedRun.adviceForJson(problem: String): String = when {
    hasWrittenDate && "Z\"" in problem ->
        ". A serializer that reads JSON first gets a Date as ISO text, so declare the field as Instant, JsDate or String"

    hasHiddenPromise && "had JsonObject" in problem -> ". If that is a promise without a value, declare the field as JsPromise<T>"

    else -> ""
}
