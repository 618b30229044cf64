package dev.turbostream.typed

import dev.turbostream.TurboStream
import dev.turbostream.assertMessage
import dev.turbostream.default
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonNames
import kotlin.test.Test
import kotlin.test.assertEquals

/** An object is bound as the last one of its class was, if it can be. Whatever came before, it must read as it would alone. */
@OptIn(ExperimentalSerializationApi::class)
class FieldBindingTest {
    @Serializable
    data class Point(@JsonNames("alias") val x: Int = -1, val y: Int = -1)

    // Slots 1 to 4 are the keys x, y, alias and other, and 5 and 6 are the numbers 50 and 60.
    private val pointByObject = mapOf(
        """{"_1":5,"_2":6}""" to Point(50, 60),
        """{"_1":6,"_2":5}""" to Point(60, 50),
        """{"_2":5,"_1":6}""" to Point(60, 50),
        """{"_1":-7,"_2":6}""" to Point(y = 60),
        """{"_1":5,"_2":-1}""" to Point(x = 50),
        """{"_3":6,"_2":6}""" to Point(60, 60),
        """{"_1":5,"_3":-7}""" to Point(x = 50),
        """{"_1":-7,"_3":6,"_2":5}""" to Point(60, 50),
        """{"_1":5,"_4":6}""" to Point(x = 50),
        """{"_4":5,"_1":6,"_2":6}""" to Point(60, 60),
        """{"_2":5}""" to Point(y = 50),
        "{}" to Point(),
    )

    private fun streamOf(first: String, second: String) = """[[7,7,8,8,7,9],"x","y","alias","other",50,60,$first,$second,$ALL_SLOTS]"""

    @Test
    fun anObjectReadsTheSameAfterAnyOther() {
        for ((first, firstPoint) in pointByObject) {
            for ((second, secondPoint) in pointByObject) {
                val expected = listOf(firstPoint, firstPoint, secondPoint, secondPoint, firstPoint, Point(50, 60))
                assertEquals(expected, default.decodeFromString<List<Point>>(streamOf(first, second)), "$first, then $second")
            }
        }
    }

    @Test
    fun aWrongValueUnderTheSameKeysIsRefused() {
        val stream = streamOf("""{"_1":5,"_2":6}""", """{"_1":5,"_2":-5}""")
        assertMessage<SerializationException>("found null at $[2].y") { default.decodeFromString<List<Point>>(stream) }
    }

    @Test
    fun aNullUnderTheSameKeysIsCoerced() {
        val stream = streamOf("""{"_1":5,"_2":6}""", """{"_1":5,"_2":-5}""")
        assertEquals(Point(x = 50), TurboStream { coerceInputValues = true }.decodeFromString<List<Point>>(stream)[2])
    }
}

/** A stream may have no slot that nothing refers to. */
private const val ALL_SLOTS = """{"_3":5,"_1":5,"_2":6,"_4":6}"""
