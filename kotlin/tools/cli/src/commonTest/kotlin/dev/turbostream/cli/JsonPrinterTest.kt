package dev.turbostream.cli

import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonPrimitive
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue

class JsonPrinterTest {
    private fun piecesOf(element: JsonElement, isOneLine: Boolean) = buildList { printJson(element, isOneLine, ::add) }

    @Test
    fun indentsUnlessOneLineIsAskedFor() {
        val element = Json.parseToJsonElement("""{"a":[1,null],"b":{},"c":[]}""")
        assertEquals(listOf("{\n  \"a\": [\n    1,\n    null\n  ],\n  \"b\": {},\n  \"c\": []\n}\n"), piecesOf(element, isOneLine = false))
        assertEquals(listOf("""{"a":[1,null],"b":{},"c":[]}""" + "\n"), piecesOf(element, isOneLine = true))
    }

    @Test
    fun escapesWhatATerminalObeys() {
        assertEquals(listOf(""""\u001b\u009b\u202eé"""" + "\n"), piecesOf(JsonPrimitive("\u001b\u009b\u202eé"), isOneLine = true))
    }

    @Test
    fun aLargeValueIsWrittenInPieces() {
        val pieces = piecesOf(JsonArray(List(100_000) { JsonPrimitive(7) }), isOneLine = true)
        assertTrue(pieces.size > 1)
        assertEquals("[" + "7,".repeat(99_999) + "7]\n", pieces.joinToString(""))
    }
}
