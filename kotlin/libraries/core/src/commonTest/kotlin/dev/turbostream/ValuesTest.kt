package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.testing.corpus
import dev.turbostream.testing.corpusStream
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.test.runTest
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertNotEquals
import kotlin.test.assertSame
import kotlin.test.assertTrue

class ValuesTest {
    private fun assertAlike(expected: Any?, actual: Any?) {
        assertTrue(expected == actual && actual == expected, "$expected and $actual")
        assertEquals(expected.hashCode(), actual.hashCode())
    }

    @Test
    fun equalToTheStandardCollections() {
        val value = default.parse("""[{"_1":2,"_5":6},"list",[3,4,-5,-7],1,2.5,"map",["M",2,7],["S",3,1]]""")
        val list = listOf(1, 2.5, null, JsUndefined)
        assertAlike(mapOf("map" to mapOf(list to setOf("list", 1)), "list" to list), value)
        assertEquals("{list=[1, 2.5, null, undefined], map={[1, 2.5, null, undefined]=[1, list]}}", value.toString())
        assertNotEquals(value, mapOf("map" to mapOf(list to setOf("list", 2)), "list" to list))
        assertFalse(value is MutableMap<*, *> || (value as Map<*, *>)["list"] is MutableList<*>)
    }

    @Test
    fun viewsOfALargeMapAgreeWithAStandardOne() {
        val expected = (0 until 40).associateBy { "key$it" }
        val actual = default.parse(corpusStream("containers/many-keys")) as Map<*, *>
        assertAlike(expected, actual)
        assertAlike(expected.keys, actual.keys)
        assertAlike(expected.entries, actual.entries)
        assertEquals(expected.values.toList(), actual.values.toList())
        assertEquals(listOf(39, null, null), listOf(actual["key39"], actual["key40"], actual[listOf(1)]))
    }

    @Test
    fun wholeNumbersInRangeAreInts() {
        assertEquals(listOf<Any>(1, 100, 2147483648.0, -0.0, 0.5), default.parse("[[1,2,3,4,5],1.0,1e2,2147483648,-0,0.5]"))
    }

    @Test
    fun sharedSlotIsOneInstanceAndEqualKeysAreKept() {
        val shared = default.parse(corpusStream("references/shared-object")) as List<*>
        assertSame(shared[0], shared[1])
        val map = default.parse(corpusStream("containers/equal-map-keys")) as Map<*, *>
        assertEquals(listOf("a", "b"), map.keys.map { map[it] })
    }

    @Test
    fun setsOfContainersAreEqualInAnyOrder() {
        val forwards = default.parse("""[["S",1,2,3],[4],[5],[4],"Aa","BB"]""")
        assertAlike(forwards, default.parse("""[["S",2,3,1],[4],[5],[4],"Aa","BB"]"""))
        assertNotEquals(forwards, default.parse("""[["S",1,2,3],[4],[5],[5],"Aa","BB"]"""))
    }

    @Test
    fun cyclesCompareByWhatTheyUnfoldTo() {
        assertAlike(default.parse("""[{"_1":0},"me"]"""), default.parse("""[{"_1":2},"me",{"_1":2}]"""))
        assertNotEquals(default.parse("[[0,1],1]"), default.parse("[[1,2],[1,3],1,2]"))
        assertEquals("{me=...}", default.parse("""[{"_1":0},"me"]""").toString())
    }

    @Test
    fun twoReadingsOfACaseAreEqual() {
        val comparable = corpus(".data").filter { case -> case.isValid && case.text?.let { "\"P\"" !in it && "\"E\"" !in it } == true }
        assertTrue(comparable.size > 40)
        for (case in comparable) assertAlike(keepingTags.parse(case.bytes), keepingTags.parse(case.bytes))
    }

    @Test
    fun deepAndHeavilySharedValuesCompareHashAndPrint() {
        val deep = listOf<(Int) -> String>({ "[$it]" }, { """["S",$it]""" }, { """["M",$it,-5]""" }, { """["Tag",$it]""" })
        val doubling = listOf<(Int) -> String>({ "[$it,$it]" }, { """["M",$it,$it]""" }, { """["Tag",$it,$it]""" })
        for ((levels, slot) in deep.map { 100_000 to it } + doubling.map { 80 to it }) {
            val (first, second, other) = listOf("1", "1", "2").map { keepingTags.parse(chain(levels, it, slot)) }
            assertTrue(first == second && first != other)
            assertEquals(first.hashCode(), second.hashCode())
            assertTrue(first.toString().length < 20_000)
        }
    }

    @Test
    fun loneSurrogatesInTextSurvive() = runTest {
        // Not literals, which Kotlin/JS turns into question marks in an incremental build.
        val (high, low) = "😀".toList()
        assertEquals("a${high}é$low\n", default.parse("[\"a${high}é$low\\n\"]"))
        assertEquals("😀$high", decode<String>(flowOf("[\"$high", "$low$high", "\"]")).value)
    }

    @Test
    fun pluginsAreAskedInOrderWithFinishedArguments() = runTest {
        val skip: DecodePlugin = { _, _ -> null }
        val copy: DecodePlugin = { tag, arguments -> mapOf(tag to arguments.toString()) }
        val result = decode<Any?>(flowOf("""[["Outer",3],["Inner",2],5,[1]]"""), listOf(skip, copy))
        assertEquals(mapOf("Outer" to "[[{Inner=[5]}]]"), result.value)
    }

    @Test
    fun pluginsMayReturnAnyTypeAndRunOncePerSlot() {
        var calls = 0
        val format = TurboStream {
            tag("Money") { (cents, currency) -> (cents as Int to currency as String).also { calls++ } }
            tag("Nothing") { null }
        }
        assertEquals(listOf(5 to "EUR", 5 to "EUR", null), format.parse("""[[1,1,4],["Money",2,3],5,"EUR",["Nothing"]]"""))
        assertEquals(1, calls)
        assertIs<IndexOutOfBoundsException>(assertRefused(Kind.Syntax, "\"Money\"") { format.parse("""[["Money"]]""") }.cause)
        assertFailsWith<IllegalArgumentException> { TurboStream { tag("D") { it } } }
    }

    @Test
    fun pluginOnACycleMayKeepItsArgumentButNotReadIt() {
        val wire = """[["Instance",1],{"_2":0},"self"]"""
        val instance = TurboStream { tag("Instance") { it[0] } }.parse(wire) as Map<*, *>
        assertSame(instance, instance["self"])
        assertRefused(Kind.Syntax, "leads back") { TurboStream { tag("Instance") { (it[0] as Map<*, *>).toMap() } }.parse(wire) }
    }
}
