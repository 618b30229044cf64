@file:Suppress("INVISIBLE_REFERENCE")

package dev.turbostream.internal.typed

import dev.turbostream.internal.base.printable
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.SerializationException
import kotlinx.serialization.internal.CoreFriendModuleApi
import kotlinx.serialization.internal.missingFieldExceptionWithNewMessage
import kotlinx.serialization.json.JsonException

/** Adds [path] to what a serializer threw, unless that has a class of its own, which its author may catch. */
@OptIn(ExperimentalSerializationApi::class, CoreFriendModuleApi::class)
internal fun TypedRun.withPath(failure: IllegalArgumentException, path: String): SerializationException {
    val isGeneric = failure::class == SerializationException::class || failure is MissingFieldException || failure is JsonException
    if (failure is SerializationException && !isGeneric) return failure

    // Json quotes the payload on a message's later lines, and ends the first with its own path inside the tree that it was given.
    val line = failure.message.orEmpty().substringBefore('\n').removeSuffix(".")
    val marker = listOf(" at element: $", " at path: $").find { it in line }
    val problem = printable(marker?.let { line.substringBefore(it) } ?: line, 300)
    val innerPath = marker?.let { printable(line.substringAfterLast(it), 100) }.orEmpty()
    val message = "$problem ${at(path + innerPath)}${if (failure is JsonException) adviceForJson(problem) else ""}"
    if (failure !is MissingFieldException) return ShapeException(message, failure)
    // No constructor takes both a message and a serial name. Json uses this function, which a later release may drop.
    return runCatching { missingFieldExceptionWithNewMessage(failure, message) }.getOrDefault(failure)
}

private fun TypedRun.adviceForJson(problem: String): String = when {
    hasWrittenDate && "Z\"" in problem ->
        ". A serializer that reads JSON first gets a Date as ISO text, so declare the field as Instant, JsDate or String"

    hasHiddenPromise && "had JsonObject" in problem -> ". If that is a promise without a value, declare the field as JsPromise<T>"

    else -> ""
}
