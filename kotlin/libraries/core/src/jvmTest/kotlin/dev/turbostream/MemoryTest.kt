package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.Serializable
import java.lang.ref.WeakReference
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertNull
import kotlin.test.assertTrue

/** What only the JVM can measure or cap. The build gives these tests 512 MB of heap. */
class MemoryTest {
    @Test
    fun endlessStreamsAreRefusedAtTheDefaultLimit() = runBlocking<Unit> {
        assertTrue(Runtime.getRuntime().maxMemory() <= 512 * 1024 * 1024)
        for ((head, filler) in listOf("[\"" to "x", "[" to "1,", "[[" to "0,", "[" to "[0,0,0],", "[" to "[\"E\",\"\"],")) {
            val chunk = filler.repeat(8192).encodeToByteArray()
            val endless = flow {
                emit(head.encodeToByteArray())
                while (true) emit(chunk)
            }
            assertRefused(Kind.Limit, "maxBytes = 67108864") { default.decodeIn(this, endless) }
        }
    }

    @Serializable
    class Ring<X>(val next: JsPromise<Ring<X>>, val other: JsPromise<Ring<X>>? = null)

    @Test
    fun aRingOfPromisesInAGenericClassMeetsALimit() = runBlocking<Unit> {
        for (root in listOf("""[{"_1":2},"next",["P",2]]""", """[{"_1":2,"_3":2},"next",["P",2],"other"]""")) {
            var ring = default.decodeFromString<Ring<Int>>("""${root}P2:[["Z",0]]""")
            assertRefused(Kind.Limit, "maxExpandedValues") { while (true) ring = ring.next.await() }
        }
    }

    @Test
    fun aMillionErrorsFit() {
        val wire = "[[${(1..1_000_000).joinToString(",")}]${",[\"E\",\"no\"]".repeat(1_000_000)}]"
        assertEquals(1_000_000, (default.parse(wire) as List<*>).count { it is TurboStreamJsError })
    }

    @Test
    fun resultsKeepNeitherTheInputNorTheSlots() = runBlocking<Unit> {
        var input: ByteArray? = """[{"_1":2},"v",["P",2]]P2:[[4],"text"]""".encodeToByteArray()
        val inputs = WeakReference(input)
        val whole = default.decodeFromByteArray<Box<JsPromise<List<String>>>>(input!!)
        val dynamic = default.parse(input)
        input = null

        // A plugin's value lives in the slot table, and the class does not keep it.
        val slots = ArrayList<WeakReference<Any>>()
        val format = TurboStream { tag("Marker") { arrayListOf(1).also { slots.add(WeakReference(it)) } } }
        val streamed = format.decodeIn<Box<JsPromise<List<Int>>>>(this, flowOf("""[{"_1":2},"v",["P",2]]""", """P2:[["Marker"]]"""))
        streamed.done.await()

        repeat(3) { System.gc() }
        assertNull(inputs.get())
        assertNull(slots.single().get())
        assertEquals(listOf("text") to listOf(1), whole.v.await() to streamed.value.v.await())
        assertEquals(setOf("v"), (dynamic as Map<*, *>).keys)
    }
}
