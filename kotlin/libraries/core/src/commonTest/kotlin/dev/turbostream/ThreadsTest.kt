package dev.turbostream

import dev.turbostream.internal.reader.newReader
import dev.turbostream.internal.reader.scanIn
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.withContext
import kotlinx.coroutines.yield
import kotlinx.serialization.serializer
import kotlin.test.Test
import kotlin.test.assertEquals

/** Real threads on the JVM and Native; on JS the same steps interleave on one. */
class ThreadsTest {
    private val count = 500
    private val expected = List(count) { mapOf("v" to it) }
    private val stream = flow {
        emit("""[[${(1..count).joinToString(",")}],${(1..count).joinToString(",") { """["P",$it]""" }}]""".encodeToByteArray())
        for (id in 1..count) {
            val slot = count + 3 * id - 2
            emit("""P$id:[{"_${slot + 1}":${slot + 2}},"v",${id - 1}]""".encodeToByteArray())
            yield()
        }
    }

    private fun fromManyThreads(start: suspend CoroutineScope.() -> suspend () -> Any?) = longTest {
        withContext(Dispatchers.Default) {
            repeat(5) {
                val read = start()
                List(8) { async { read() } }.awaitAll().forEach { assertEquals(expected, it) }
            }
        }
    }

    @Test
    fun dynamicValueWhilePromisesSettle() = fromManyThreads {
        val value = default.decodeIn(this, stream).value as List<*>
        suspend { value.also { it.hashCode() }.map { (it as Deferred<*>).await() } }
    }

    @Test
    fun typedReadingsOfOneDynamicValue() = fromManyThreads {
        val value = default.decodeIn(this, stream).value
        suspend { default.decodeFromValue<List<JsPromise<Map<String, Int>>>>(value).map { it.await() } }
    }

    @Test
    fun typedReadingsOfOneGrowingTable() = fromManyThreads {
        val node = default.newReader().let { reader -> reader.scanIn(this, stream, reader) { it } }.value
        suspend { node.decode(serializer<List<JsPromise<Map<String, Int>>>>()).map { it.await() } }
    }
}
