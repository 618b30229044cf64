package dev.turbostream.reactrouter

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.inspect.taggedForm
import dev.turbostream.inspect.toTaggedForm
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import dev.turbostream.testing.Case
import dev.turbostream.testing.chunksOf
import dev.turbostream.testing.corpus
import dev.turbostream.testing.corpusStream
import dev.turbostream.testing.extraPayloads
import dev.turbostream.testing.mutated
import dev.turbostream.testing.randomChunks
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertTrue

class PageTest {
    private val pages = corpus(".html")
    private val call = "window.__reactRouterContext.streamController.enqueue"

    private fun formOf(chunks: List<ByteArray>) = try {
        taggedForm(TurboStream.Default.scanStreamOrPage(chunks).value())
    } catch (refusal: TurboStreamSyntaxError) {
        refusal.toTaggedForm()
    }

    private fun checkEveryWay(case: Case) {
        case.check("whole", formOf(listOf(case.bytes)))
        case.check("a byte at a time", formOf(case.bytes.chunksOf(1)))
        case.check("at random cuts", formOf(case.bytes.randomChunks(Random(1))))
    }

    @Test
    fun corpusAndExtraPages() {
        assertTrue(pages.size > 20)
        (pages + extraPayloads(".html")).forEach(::checkEveryWay)
    }

    @Test
    fun streamsPassThroughUnchanged() = corpus(".data").forEach(::checkEveryWay)

    @Test
    fun aCutAtAnyByteGivesTheValueOrARefusal() {
        for (case in pages.filter { it.isValid && it.bytes.size < 1500 }) {
            for (size in case.bytes.indices) {
                val form = formOf(listOf(case.bytes.copyOf(size)))
                if ("\"kind\":\"truncated\"" !in form && "\"kind\":\"not-turbo-stream\"" !in form) case.check("cut at $size", form)
            }
        }
    }

    @Test
    fun mutatedPagesGiveTheSameHoweverTheyAreCut() {
        val random = Random(3)
        repeat(1500) {
            val bytes = pages.random(random).bytes.mutated(random)
            val (whole, cut) = listOf(listOf(bytes), bytes.randomChunks(random)).map { formOf(it).substringBefore(",\"message\"") }
            assertEquals(whole, cut, bytes.decodeToString())
        }
    }

    @Serializable class Root(val text: String, val later: JsPromise<List<Int>>)

    @Test
    fun rootIsUsableWhileThePageArrives() = runTest {
        val page = pages.single { it.name.endsWith("/plain.html") }.text!!
        val rest = CompletableDeferred<Unit>()
        val chunks = flow {
            emit(page.substringBefore("<div hidden").encodeToByteArray())
            rest.await()
            emit(page.substring(page.indexOf("<div hidden")).encodeToByteArray())
        }
        val root = ReactRouter.decodeIn(this, chunks).value.data<Root>("root")
        assertFalse(root.later.deferred.isCompleted)
        rest.complete(Unit)
        assertEquals(listOf(1), root.later.await())
        assertEquals(root.text, ReactRouter.parse(page).data<Root>().text)
    }

    @Test
    fun aLiteralOfFiveMegabytes() {
        val text = "\\u003c\\\\\\\"é)".repeat(400_000)
        val page = """<script>$call("[{\"_1\":2},\"loaderData\",{\"_3\":4},\"root\",\"$text\"]\n");</script>"""
        assertTrue(page.length > 4_800_000 && ReactRouter.parse(page).data<String>("root") == "<\"é)".repeat(400_000))
    }

    @Test
    fun sizeLimitCountsThePageNotOnlyItsStream() {
        val small = TurboStream { limits { maxBytes = 1000 } }
        val refusal = assertFailsWith<TurboStreamSyntaxError> { ReactRouter.parse("<p>".repeat(400), small) }
        assertContains(refusal.message!!, "maxBytes = 1000")
        assertEquals(setOf("root"), (ReactRouter.parse(corpusStream("encoders/react-router-8"), small) as Routes).loaderData.keys)
    }

    @Test
    fun aWrongEncodingIsReportedAtItsPlaceInThePage() {
        val inState =
            """<script>window.__remixContext={"state":{"a":"é""".encodeToByteArray() + 0xE9.toByte() + "\"}}</script>".encodeToByteArray()
        for (bytes in pages.filter { "windows-1252" in it.name }.map { it.bytes }.also { assertEquals(2, it.size) } + inState) {
            for (chunks in listOf(listOf(bytes), bytes.chunksOf(1))) {
                val refusal = assertFailsWith<TurboStreamSyntaxError> { TurboStream.Default.scanStreamOrPage(chunks) }
                assertEquals(bytes.indexOf(0xE9.toByte()), refusal.offset)
            }
        }
    }

    @Test
    fun jsonOfAnyDepthNeedsNoStack() {
        val deep = "[".repeat(50_000) + "]".repeat(50_000)
        val routes = ReactRouter.parse("""<script>window.__staticRouterHydrationData={"loaderData":{"a":$deep}}</script>""") as Routes
        assertEquals(50_000, generateSequence(routes.loaderData.getValue("a").value as List<*>) { it.firstOrNull() as List<*>? }.count())
    }

    @Test
    fun otherMarkupIsNamed() {
        val causes = mapOf(
            "<turbo-stream action=append>" to "Hotwire",
            "<h1>502</h1>" to "without a React Router stream",
            "<pre>[1]</pre>" to "saved browser tab",
            "<td class=\"line-content\">&lt;html&gt;" to "view-source",
        )
        for ((markup, cause) in causes) {
            assertContains(assertFailsWith<TurboStreamSyntaxError> { ReactRouter.parse(markup) }.message!!, cause)
        }
    }
}
