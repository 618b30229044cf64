package dev.turbostream

import dev.turbostream.inspect.taggedForm
import dev.turbostream.inspect.toTaggedForm
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Duration.Companion.minutes

val default = TurboStream.Default
val keepingTags = TurboStream { keepUnknownTags = true }

/** Most typed cases are an object with the one key `v`. */
@Serializable
data class Box<T>(val v: T)

/** For tests of many inputs, which a debug build for Native runs slowly. */
fun longTest(body: suspend TestScope.() -> Unit) = runTest(timeout = 10.minutes, testBody = body)

inline fun formOf(read: () -> Any?) = try {
    taggedForm(read())
} catch (refusal: TurboStreamSyntaxError) {
    refusal.toTaggedForm()
}

suspend fun DecodeResult<Any?>.settled() = value.also { done.await() }

suspend fun formOfBytes(chunks: List<ByteArray>) = coroutineScope { formOf { keepingTags.decodeIn(this, chunks.asFlow()).settled() } }

suspend fun formOfText(chunks: List<String>) = coroutineScope { formOf { keepingTags.decodeIn(this, chunks.asFlow()).settled() } }

inline fun <reified E : Throwable> assertMessage(vararg parts: String, block: () -> Unit): E {
    val error = assertFailsWith<E> { block() }
    for (part in parts) assertContains(error.message.orEmpty(), part)
    return error
}

inline fun assertRefused(kind: TurboStreamSyntaxError.Kind, vararg parts: String, block: () -> Unit) =
    assertMessage<TurboStreamSyntaxError>(*parts, block = block).also { assertEquals(kind, it.kind, it.message) }

/** A frame of [count] slots made by [slot], which gets the number of the next one, and then [last]. */
fun chain(count: Int, last: String, slot: (next: Int) -> String) = (1..count).joinToString(",", "[", ",$last]\n", transform = slot)
