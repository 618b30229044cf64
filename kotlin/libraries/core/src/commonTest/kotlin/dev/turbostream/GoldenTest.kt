package dev.turbostream

import dev.turbostream.testing.Case
import dev.turbostream.testing.chunksOf
import dev.turbostream.testing.corpus
import dev.turbostream.testing.extraCases
import dev.turbostream.testing.extraPayloads
import dev.turbostream.testing.randomChunks
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertTrue

class GoldenTest {
    @Test
    fun corpusAndExtraPayloads() = longTest {
        val cases = corpus(".data")
        assertTrue(cases.size > 200, "only ${cases.size} cases were found")
        for (case in cases + extraCases() + extraPayloads(".data")) checkEveryWay(case)
    }

    private suspend fun checkEveryWay(case: Case) {
        val random = Random(1)
        case.check("whole bytes", formOf { keepingTags.parse(case.bytes) })
        case.check("a byte at a time", formOfBytes(case.bytes.chunksOf(1)))
        repeat(3) { case.check("bytes at random cuts", formOfBytes(case.bytes.randomChunks(random))) }
        val text = case.text ?: return
        case.check("whole text", formOf { keepingTags.parse(text) })
        case.check("a character at a time", formOfText(text.chunked(1)))
        case.check("text at random cuts", formOfText(text.randomChunks(random)))
        if (case.isValid) case.check("lines without terminators", formOfText(text.lines()))
    }
}
