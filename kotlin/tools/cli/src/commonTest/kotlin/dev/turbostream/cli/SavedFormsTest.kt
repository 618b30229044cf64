package dev.turbostream.cli

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertNull

class SavedFormsTest {
    private val call = "window.__reactRouterContext.streamController.enqueue"

    @Test
    fun aCopiedCallOrItsArgumentBecomesAScript() {
        val script = """<script>$call("[\"a\"]")</script>"""
        for (copied in listOf("""$call("[\"a\"]")""", """enqueue("[\"a\"]")""", """"[\"a\"]";""", """[\"a\"]""")) {
            assertEquals(script, unwrapped(copied), copied)
        }
    }

    @Test
    fun aSavedTabLosesItsMarkupAndEntities() {
        assertEquals("""["<é😀>&x;"]""", unwrapped("<html><pre style=a>[&quot;&lt;&#233;&#x1F600;&gt;&x;&#34;]</pre></html>"))
        assertNull(unwrapped("<html><pre>prose</pre></html>"))
    }

    @Test
    fun whatSurroundsAnAnswerIsDropped() {
        assertEquals("""[{"_1":2}]""", unwrapped("HTTP/2 200\r\nset-cookie: a=1\r\n\r\n[{\"_1\":2}]"))
        assertEquals("""[{"_1":2}]""", unwrapped("```\n[{\"_1\":2}]\n```\nThanks"))
    }

    @Test
    fun aBareInputHasNoWrapper() {
        for (text in listOf("""[{"_1":2}]""", """{"a":1}""", "plain words", "")) assertNull(unwrapped(text), text)
    }

    @Test
    fun aHarFileGivesEachResponseThatHasABody() {
        val har = """{"log":{"entries":[
            {"request":{"url":"/a"},"response":{"content":{"text":"WzFd","encoding":"base64"}}},
            {"request":{"url":"/b"},"response":{"content":{"text":""}}},
            {"request":{"url":"/c"}},
            {"request":{"url":"/d"},"response":{"content":{"text":"é"}}}]}}"""
        assertEquals(listOf("/a" to "[1]", "/d" to "é"), answersOfHar(har)?.map { (url, body) -> url to body.decodeToString() })
        assertNull(answersOfHar("""{"entries":[]}"""))
    }
}
