package dev.turbostream

import dev.turbostream.internal.reader.newReader
import kotlinx.serialization.serializer
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertNotSame
import kotlin.test.assertSame
import kotlin.test.assertTrue

class StreamReaderTest {
    @Test
    fun aPromiseIsPendingUntilItsFrameEnds() {
        val reader = TurboStream.Default.newReader()
        reader.feed("[[\"P\",0]]\nP0:[\"half")
        assertTrue(reader.hasPendingPromises)
        reader.feed("\"]")
        assertFalse(reader.hasPendingPromises)
    }

    @Test
    fun anAnnouncedSizeChangesNoResultEvenIfItIsWrong() {
        val stream = """[[1,2],"one","two"]""".encodeToByteArray()
        for (size in listOf(-1, 1, stream.size - 1, stream.size, stream.size + 1, Int.MAX_VALUE)) {
            val reader = TurboStream.Default.newReader()
            reader.announceSize(size)
            for (byte in stream) reader.feed(byteArrayOf(byte))
            assertEquals(listOf("one", "two"), reader.finish().value())
        }
    }

    @Test
    fun eachDecodingOfAStreamMakesOnePromiseForASharedOne() {
        val root = TurboStream.Default.newReader().readWhole("[[1,1],[\"P\",1]]\nP1:[7]")
        val type = serializer<List<JsPromise<Int>>>()
        val (first, second) = List(2) { root.decode(type) }
        assertSame(first[0], first[1])
        assertSame(second[0], second[1])
        assertNotSame(first[0], second[0])
        assertEquals(7, (second[0].state as PromiseState.Resolved).value)
    }
}
