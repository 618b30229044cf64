package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.testing.corpus
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertTrue

class RefusalTest {
    @Test
    fun eachOtherFormatIsNamed() {
        val cases = corpus(".data").associateBy { it.name.substringAfterLast("invalid/").removeSuffix(".data") }
        val names = mapOf(
            "empty" to "is empty",
            "json-records" to "plain JSON or turbo-stream 3",
            "json-numbers" to "plain JSON",
            "turbo-stream-3-array" to "turbo-stream 3",
            "html" to "HTML page",
            "hotwire" to "Hotwire",
            "react-flight" to "React Flight",
            "binary" to "binary data, perhaps compressed",
            "binary-with-bracket" to "binary data, perhaps compressed",
            "copied-call" to "a call copied",
            "copied-argument" to "a string copied",
            "copied-without-quotes" to "a string copied",
            "har" to "HAR",
            "stray-slot" to "Nothing refers to slot 3, and no encoder",
            "gzip" to "gzip",
            "http-headers" to "curl -i",
            "mhtml" to "MHTML",
            "utf16-without-mark" to "UTF-16",
            "utf32" to "UTF-32",
            "plain-text" to "Service Unavailable",
            "root-frame-missing" to "root frame is missing",
        )
        for ((name, cause) in names) {
            assertRefused(Kind.NotTurboStream, cause) {
                default.parse(cases.getValue("other-formats/$name").bytes)
            }
        }
        assertRefused(Kind.Reference, "2.2.0") { default.parse(cases.getValue("encoders/turbo-stream-2.2.0-after-z").bytes) }
    }

    @Test
    fun invalidUtf8GivesItsOffset() {
        val bytes = "[[\"P\",0]]\nP0:[\"é".encodeToByteArray() + 0xFF.toByte()
        val refusal = assertRefused(Kind.Syntax, "0xff", "UTF-8") { default.parse(bytes) }
        assertEquals(1 to 17, refusal.frame to refusal.offset)
    }

    @Test
    fun textFromThePayloadIsShortenedAndEscaped() {
        val hostile = "\\u001b[2J\\u009b\\u202e" + "x".repeat(5000)
        val messages = listOf(
            assertRefused(Kind.UnknownTag, "\\u001b[2J\\u009b\\u202e") { default.parse("""[["$hostile"]]""") }.message,
            assertMessage<IllegalArgumentException> { default.decodeFromString<Map<String, Int>>("""[{"_1":1},"$hostile"]""") }.message,
            default.parse("""[["E","$hostile","$hostile"]]""").toString(),
        )
        for (message in messages) {
            assertTrue(message!!.length < 500, message)
            assertFalse(message.any { it.isISOControl() || it == '\u202E' }, message)
        }
    }
}
