package dev.turbostream.typed

import dev.turbostream.Box
import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.assertMessage
import dev.turbostream.assertRefused
import dev.turbostream.default
import dev.turbostream.testing.corpusStream
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertNotNull
import kotlin.test.assertNull
import kotlin.test.assertSame

class PromiseTest {
    @Serializable
    class Page(
        val title: String,
        val good: JsPromise<List<Box<Int>>>,
        val wrong: JsPromise<List<Box<Int>>>,
        val failed: JsPromise<String>,
        val nested: JsPromise<Box<JsPromise<Int>>>,
        val nothing: JsPromise<String?>?,
        val missing: JsPromise<String?>,
        val ready: JsPromise<Int>,
        val absent: JsPromise<Int>?,
    )

    @Serializable data class Plain(val good: List<Box<Int>>, val nested: Box<Int>, val nothing: String?, val missing: String = "default")

    private val bytes = corpusStream("typed/promises")
    private val slowly = bytes.decodeToString().lines().asFlow().onEach { delay(100) }

    private suspend fun check(page: Page) {
        assertEquals("Hello", page.title)
        assertEquals(listOf(Box(1)), page.good.await())
        assertSame(page.good.await(), page.good.deferred.await())
        assertMessage<SerializationException>("$.wrong[0].v") { page.wrong.await() }
        assertEquals("RangeError", assertMessage<TurboStreamJsError>("late") { page.failed.await() }.jsErrorType)
        assertEquals(2, page.nested.await().v.await())
        assertNull(assertNotNull(page.nothing).await())
        assertNull(page.missing.await())
        assertEquals(3, page.ready.await())
        assertNull(page.absent)
    }

    @Test
    fun rootIsUsableWhilePromisesArePending() = runTest {
        val bytes = slowly.map { it.encodeToByteArray() }
        for (start in listOf(suspend { default.decodeIn<Page>(this, slowly) }, { default.decodeIn<Page>(this, bytes) })) {
            val result = start()
            assertFalse(result.value.good.deferred.isCompleted)
            check(result.value)
            result.done.await()
        }
    }

    @Test
    fun wholeInputAndPendingDynamicValueGiveTheSame() = runTest {
        check(default.decodeFromByteArray(bytes))
        check(default.decodeFromValue(default.decodeIn(this, slowly).value))
    }

    @Test
    fun plainFieldsNeedASettledStream() = runTest {
        val expected = Plain(listOf(Box(1)), Box(2), null)
        assertEquals(expected, default.decodeFromByteArray(bytes))
        assertEquals(expected, default.decodeSettled(slowly))
        assertEquals(expected, default.decodeSettled(flowOf(bytes)))
        assertMessage<SerializationException>("pending promise at $.good", "JsPromise") { default.decodeIn<Plain>(this, flowOf(bytes)) }

        @Serializable
        class Failing(val failed: String)
        assertMessage<SerializationException>("rejected promise at $.failed", "late") { default.decodeFromByteArray<Failing>(bytes) }
    }

    @Test
    fun cutStreamFailsOnlyWhatIsPending() = runTest {
        val page = default.decodeIn<Page>(this, slowly.take(2)).value
        assertRefused(Kind.Truncated) { page.nested.await() }
        assertEquals(listOf(Box(1)), page.good.await())
    }

    @Test
    fun promisesInsideCollectionsValueClassesAndPlugins() = runTest {
        val wire = """[[1,-5],["P",1]]P1:-5"""
        assertEquals(listOf(false, true), default.decodeFromString<List<JsPromise<Int?>?>>(wire).map { it == null })
        assertEquals(5, default.decodeFromString<Wrapped<JsPromise<Int>>>("""[["P",0]]P0:[5]""").value.await())
        val format = TurboStream { tag("Lazy") { mapOf("v" to it[0]) } }
        val frames = flowOf("""[["Lazy",1],["P",1]]""", "P1:[5]").onEach { delay(1) }
        assertEquals(5, format.decodeIn<Box<JsPromise<Int>>>(this, frames).value.v.await())
    }

    @Test
    fun failingPluginSpoilsOnlyThePromisesThatReadIt() = runTest {
        val format = TurboStream { tag("Bad") { error("no") } }
        val wire = """[[1,2,3],["P",1],["P",2],["P",3]]P1:[["Bad",5],[6],1]P2:[["Z",4]]P3:[["Z",5]]"""
        val (first, second, third) = format.decodeFromString<List<JsPromise<List<Int>>>>(wire)
        for (promise in listOf(first, second)) assertRefused(Kind.Syntax, "\"Bad\"") { promise.await() }
        assertEquals(listOf(1), third.await())
    }

    @Test
    fun eachPromiseFailsAloneAndNamesItsOwnPath() = runTest {
        val wire = """[[1,2,3],["P",1],["P",2],["P",3]]P3:[[5,6],["P",5],["P",6]]P1:[[8],["P",8]]P2:["no"]P6:["no"]P8:[8]P5:[5]"""
        val streamed = default.decodeIn<List<JsPromise<List<JsPromise<Int>>>>>(this, wire.chunked(5).asFlow().onEach { delay(1) }).value
        for ((first, second, third) in listOf(streamed, default.decodeFromString(wire))) {
            assertEquals(8, first.await().single().await())
            assertMessage<SerializationException>("Expected an array", "at $[1]") { second.await() }
            assertEquals(5, third.await()[0].await())
            assertMessage<SerializationException>("Expected Int", "at $[2][1]") { third.await()[1].await() }
        }
    }

    @Test
    fun settledPromisesForTestsAndCaches() = runTest {
        assertEquals("""{"v":[1]}""", Json.encodeToString(Box(JsPromise.resolved(listOf(1)))))
        assertEquals(listOf(1), Json.decodeFromString<Box<JsPromise<List<Int>>>>("""{"v":[1]}""").v.await())
        val rejected = JsPromise.rejected<Int>(TurboStreamJsError("no", null))
        assertMessage<TurboStreamJsError>("no") { rejected.await() }
        assertMessage<SerializationException>("no value") { Json.encodeToString(Box(rejected)) }
    }
}
