package dev.turbostream

import dev.turbostream.internal.values.partsOf
import dev.turbostream.testing.chunksOf
import dev.turbostream.testing.corpus
import dev.turbostream.testing.mutated
import dev.turbostream.testing.randomChunks
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.job
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertTrue

@OptIn(ExperimentalCoroutinesApi::class)
class FaultTest {
    private val cases = corpus(".data")
    private val valid = cases.filter { it.isValid }

    @Test
    fun aCutAtAnyByteGivesTheValueOrARefusal() {
        for (case in cases.filter { it.bytes.size < 5000 || it.isValid }) {
            for (size in case.bytes.indices) {
                val form = formOf { keepingTags.parse(case.bytes.copyOf(size)) }
                // Only so much as a byte-order mark can pass for something else.
                val isRefused = "\"kind\":\"truncated\"" in form || (size < 4 && "\"kind\":\"not-turbo-stream\"" in form)
                if (case.isValid && !isRefused) case.check("cut at $size", form)
            }
        }
    }

    @Test
    fun failingOrCancellingAtAnyChunkEndsEverything() = longTest {
        val endings = listOf<suspend () -> Unit>(
            { throw Disconnected() },
            {
                currentCoroutineContext().job.cancel()
                awaitCancellation()
            },
        )
        for (case in valid) {
            val chunks = case.bytes.chunksOf(16)
            val whole = keepingTags.parse(case.bytes)
            for (count in 0..chunks.size) for (ending in endings) checkInterrupted(chunks.take(count), ending, whole)
        }
        assertEquals(emptyList<Job>(), coroutineContext.job.children.toList())
    }

    private class Disconnected : Exception()

    private suspend fun checkInterrupted(chunks: List<ByteArray>, ending: suspend () -> Unit, whole: Any?) {
        val upstream = flow {
            chunks.forEach { emit(it) }
            ending()
        }
        val outcome = runCatching { coroutineScope { keepingTags.decodeIn(this, upstream) } }
        val cause = outcome.exceptionOrNull() ?: outcome.getOrThrow().done.getCompletionExceptionOrNull()
        assertTrue(cause is Disconnected || cause is CancellationException, "$cause")
        outcome.onSuccess { assertDeliveredPartOf(whole, it.value, ArrayList()) }
    }

    /** Every promise has ended, and all that was delivered is what the whole stream holds there. */
    private fun assertDeliveredPartOf(whole: Any?, part: Any?, seen: MutableList<Any?>) {
        if (part is Deferred<*> || part is Collection<*> || part is Map<*, *> || part is JsTagged) {
            if (seen.any { it === part }) return
            seen.add(part)
        }
        when (part) {
            is Deferred<*> -> {
                assertTrue(part.isCompleted)
                if (!part.isCancelled) assertDeliveredPartOf((whole as Deferred<*>).getCompleted(), part.getCompleted(), seen)
            }

            is Collection<*>, is Map<*, *>, is JsTagged -> {
                assertEquals(partsOf(whole).size, partsOf(part).size)
                partsOf(whole).zip(partsOf(part)) { expected, actual -> assertDeliveredPartOf(expected, actual, seen) }
            }

            else -> assertEquals(whole.toString(), part.toString())
        }
    }

    @Test
    fun mutatedStreamsGiveOnlyDocumentedErrorsHoweverTheyAreCut() = longTest {
        val random = Random(7)
        val kinds = HashSet<String>()
        repeat(4000) {
            val bytes = valid.random(random).bytes.mutated(random)
            val whole = formOf { keepingTags.parse(bytes) }.substringBefore(",\"message\"")
            assertEquals(whole, formOfBytes(bytes.randomChunks(random)).substringBefore(",\"message\""), bytes.decodeToString())
            kinds.add(if (whole.startsWith("{\"t\":\"failure\"")) whole.substringAfterLast(':') else "value")
            if (bytes.size > 600) return@repeat
            for (serializer in listOf(JsonElement.serializer(), Box.serializer(Nested.serializer()), Link.serializer())) {
                val failure = runCatching { default.decodeFromByteArray(serializer, bytes) }.exceptionOrNull()
                assertTrue(failure == null || failure is SerializationException, "$failure for ${bytes.decodeToString()}")
            }
        }
        for (kind in listOf("value", "\"syntax\"", "\"reference\"", "\"truncated\"")) assertContains(kinds, kind)
    }
}
