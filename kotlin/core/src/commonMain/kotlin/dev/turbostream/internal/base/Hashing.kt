package dev.turbostream.internal.base

import kotlin.random.Random

internal val SEED: Int = Random.nextInt()

/** A secret one-to-one mapping, for ints from a payload that become the keys of a standard hash map. */
internal fun scramble(value: Int): Int = mix(SEED, value)

internal const val GOLDEN_RATIO = -0x61c88647

internal fun mix(state: Int, value: Int): Int {
    var hash = (state * GOLDEN_RATIO xor value) * GOLDEN_RATIO
    hash = (hash xor (hash ushr 16)) * 0x2c1b3c6d
    return hash xor (hash ushr 15)
}
