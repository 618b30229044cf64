package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.testing.corpusStream
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.jvm.JvmInline
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertNotSame
import kotlin.test.assertTrue

@Serializable
@JvmInline
value class Nested(val items: List<Nested>)

@Serializable
@JvmInline
value class NestedKeys(val entries: Map<NestedKeys, NestedKeys>)

@Serializable
@JvmInline
value class NestedSets(val members: Set<List<NestedSets>>)

@Serializable
class Link(val next: JsPromise<Link>? = null)

class LimitsTest {
    private fun limited(configure: Limits.() -> Unit) = TurboStream { limits(configure) }

    @Test
    fun eachLimitAllowsItsValueAndNamesItselfPastIt() {
        assertEquals("ab", limited { maxBytes = 6 }.parse("""["ab"]"""))
        assertRefused(Kind.Limit, "maxBytes = 6") { limited { maxBytes = 6 }.parse("""["aé"]""") }

        val onePending = limited { maxPendingPromises = 1 }
        assertTrue((onePending.parse("""[["P",0]]P0:[[2],["P",2]]P2:-5""") as Deferred<*>).isCompleted)
        assertRefused(Kind.Limit, "maxPendingPromises = 1") { onePending.parse("""[[1,2],["P",1],["P",2]""") }

        val tenDigits = limited { maxNumberLength = 10 }
        assertEquals(listOf(1234567890, JsBigInt("1234567890")), tenDigits.parse("""[[1,2],1234567890,["B","1234567890"]]"""))
        assertRefused(Kind.Limit, "maxNumberLength = 10") { tenDigits.parse("[12345678901]") }
        assertRefused(Kind.Limit, "maxNumberLength = 10") { tenDigits.parse("""[["B","12345678901""") }

        assertEquals(1, limited { maxDepth = 2 }.decodeFromString<Nested>("[[1],[]]").items.size)
        assertRefused(Kind.Limit, "maxDepth = 2", "$[0][0]") { limited { maxDepth = 2 }.decodeFromString<Nested>("[[1],[2],[]]") }

        val fewValues = limited {
            maxExpandedValues = 6
            maxExpansionFactor = 0
        }
        assertEquals(2, fewValues.decodeFromString<Nested>("[[1,1],[2,2],[]]").items.size)
        assertRefused(Kind.Limit, "maxExpandedValues = 6") { fewValues.decodeFromString<Nested>("[[1,1,2],[2,2],[]]") }
        assertEquals(3, limited { maxExpandedValues = 1 }.decodeFromString<Nested>("[[1,1,2],[2,2],[]]").items.size)
        assertFailsWith<IllegalArgumentException> { limited { maxBytes = 0 } }
    }

    @Test
    fun rootIsDeliveredThoughItsChunkPassesTheSizeLimit() = runTest {
        val result = limited { maxBytes = 12 }.decodeIn(this, flowOf("""[["P",0]]P0:["long enough"]"""))
        assertRefused(Kind.Limit) { (result.value as Deferred<*>).await() }
    }

    @Test
    fun aMillionLevels() {
        val wire = chain(1_000_000, "[]") { "[$it]" }.encodeToByteArray()
        val value = default.parse(wire)
        assertEquals(1_000_001, generateSequence(value as List<*>) { it.firstOrNull() as List<*>? }.count())
        assertRefused(Kind.Limit, "maxDepth = 256") { default.decodeFromByteArray<Nested>(wire) }
        assertRefused(Kind.Limit, "maxDepth = 256") { default.decodeFromByteArray<JsonElement>(wire) }
    }

    @Test
    fun eightyLevelsThatEachReferTwiceToTheNext() {
        val arrays = chain(80, "[]") { "[$it,$it]" }
        val keys = chain(80, """["M"]""") { """["M",$it,$it]""" }
        val sets = chain(160, "[]") { if (it % 2 == 1) """["S",$it]""" else "[$it,$it]" }
        assertRefused(Kind.Limit, "maxExpandedValues") { default.decodeFromString<Nested>(arrays) }
        assertRefused(Kind.Limit, "maxExpandedValues") { default.decodeFromString<NestedKeys>(keys) }
        assertRefused(Kind.Limit, "maxExpandedValues") { default.decodeFromString<NestedSets>(sets) }
        for (wire in listOf(arrays, keys, sets)) {
            assertRefused(Kind.Limit, "maxExpandedValues") { default.parse(wire).toJsonElement() }
        }
    }

    @Test
    fun expansionBelowTheLimitIsWholeAndSmallSharingIsCopied() {
        fun leaves(node: Nested): Int = if (node.items.isEmpty()) 1 else node.items.sumOf(::leaves)
        assertEquals(1 shl 19, leaves(default.decodeFromString(chain(19, "[]") { "[$it,$it]" })))
        val (first, second) = default.decodeFromString<List<MutableList<Int>>>("[[1,1],[2],5]")
        assertNotSame(first, second)
    }

    @Test
    fun aLongStringCountsAgainstExpansion() {
        val wire = """[[${"1,".repeat(9_999)}1],"${"x".repeat(300_000)}"]"""
        assertRefused(Kind.Limit, "maxExpandedValues") { default.decodeFromString<JsonElement>(wire) }
    }

    @Test
    fun megabytesOfBracketsAndAMillionDigits() {
        assertRefused(Kind.NotTurboStream) { default.parse("[".repeat(4_000_000)) }
        val digits = "9".repeat(1_000_000)
        for (wire in listOf("[$digits]", "[0.$digits]", "[[$digits]]", """[["B","$digits"]]""", """[["D",$digits]]""")) {
            assertRefused(Kind.Limit, "maxNumberLength = 10000") { default.parse(wire) }
        }
    }

    @Test
    fun aHundredThousandKeysWithOneHashCode() {
        val keys = List(100_000) { number -> (0 until 17).joinToString("") { if (number shr it and 1 == 0) "Aa" else "BB" } }
        assertEquals(1, keys.map { it.hashCode() }.toSet().size)
        val strings = keys.joinToString(",") { "\"$it\"" }
        val fields = """[{${keys.indices.joinToString(",") { "\"_${it + 1}\":${it + 1}" }}},$strings]""".encodeToByteArray()
        val map = default.parse(fields) as Map<*, *>
        assertTrue(keys.all { map[it] == it })
        assertEquals(JsonPrimitive(keys.last()), (default.decodeFromByteArray<JsonElement>(fields) as JsonObject)[keys.last()])
        val set = default.parse("""[["S",${keys.indices.joinToString(",") { "${it + 1}" }}],$strings]""") as Set<*>
        assertTrue(set.containsAll(keys) && set == map.keys)

        // The JVM's hash map copes with colliding strings; the others would take minutes.
        val typed = runCatching { default.decodeFromByteArray<Map<String, String>>(fields).size }
        assertTrue(typed.getOrNull() == keys.size || "one hash code" in typed.exceptionOrNull()?.message.orEmpty())
        assertRefused(Kind.Limit, "one hash code") { default.decodeFromValue<Set<List<String>>>(keys.take(2000).map(::listOf)) }
        assertEquals(2, default.decodeFromValue<Set<List<String>>>(List(2000) { listOf(keys[it % 2]) }).size)
    }

    @Test
    fun aStreamWithoutEnd() = longTest {
        val format = limited { maxBytes = 2_000_000 }
        for ((head, filler) in listOf("" to " ", "[\"" to "x", "[" to "1,", "[[" to "0,", "[" to "[\"E\",\"\"],", "-5" to "\n")) {
            val chunk = filler.repeat(8192)
            val endless = flow {
                emit(head)
                while (true) emit(chunk)
            }
            assertRefused(Kind.Limit, "maxBytes = 2000000") { format.decodeIn(this, endless).done.await() }
        }
    }

    @Test
    fun aLongChainOfPromisesNeedsNoRecursion() = longTest {
        val wire =
            """[{"_1":2},"next",["P",2]]""" + (1..20_000).joinToString("") { """P${2 * it}:[{"_1":${2 * it + 2}},["P",${2 * it + 2}]]""" } +
                "P40002:[{}]"
        for (first in listOf(default.decodeFromString<Link>(wire), default.decodeFromValue<Link>(default.parse(wire)))) {
            var link = first
            var count = 0
            while (true) link = link.next?.await()?.also { count++ } ?: break
            assertEquals(20_001, count)
        }
    }

    @Test
    fun ringsThroughPromisesEnd() = runTest {
        val wire = corpusStream("promises/cycle-through-promise")
        assertRefused(Kind.Limit, "contains itself") { default.decodeFromByteArray<Nested>(wire) }
        assertRefused(Kind.Limit, "contains itself") { default.decodeFromString<Int>("""[["P",0]]P0:[["Z",0]]""") }
        assertRefused(Kind.Limit, "contains itself") { default.parse(wire).toJsonElement() }
        val link = default.decodeFromString<Link>("""[{"_1":2},"next",["P",2]]P2:[{"_1":2}]""")
        assertEquals(link.next, link.next?.await()?.next)
    }
}
