package dev.turbostream.testing

import kotlin.random.Random

public fun ByteArray.chunksOf(size: Int): List<ByteArray> = cut(this.size, { size }, ::copyOfRange)

/** Chunks of up to [largest] bytes, some of them empty. */
public fun ByteArray.randomChunks(random: Random, largest: Int = 40): List<ByteArray> =
    cut(size, { random.nextInt(largest + 1) }, ::copyOfRange)

public fun String.randomChunks(random: Random): List<String> = cut(length, { random.nextInt(41) }, ::substring)

private fun <T> cut(length: Int, nextSize: () -> Int, slice: (Int, Int) -> T): List<T> = buildList {
    var start = 0
    while (start < length) {
        val end = minOf(length, start + nextSize())
        add(slice(start, end))
        start = end
    }
}

/** A copy with a few bytes changed, dropped, or repeated from elsewhere. */
public fun ByteArray.mutated(random: Random): ByteArray {
    val bytes = toMutableList()
    repeat(random.nextInt(1, 4)) {
        if (bytes.isEmpty()) return@repeat
        val at = random.nextInt(bytes.size)
        when (random.nextInt(5)) {
            0 -> bytes[at] = random.nextInt(256).toByte()
            1 -> bytes[at] = "0123456789-[]{},:\"\\_PEZ<>".random(random).code.toByte()
            2 -> bytes.removeAt(at)
            3 -> bytes.addAll(random.nextInt(bytes.size), bytes.subList(at, minOf(bytes.size, at + random.nextInt(12))).toList())
            else -> (at until bytes.size).find { bytes[it] in 0x30..0x39 }?.let { bytes[it] = (0x30 + random.nextInt(10)).toByte() }
        }
    }
    return bytes.toByteArray()
}
