package dev.turbostream.internal.base

import kotlin.random.Random

internal val SEED: Int = Random.nextInt()

/** Mixes an int from a payload with a random seed, so that the payload cannot choose keys that collide in a hash map. */
internal fun scramble(value: Int): Int = mix(SEED, value)

internal const val GOLDEN_RATIO = -0x61c88647

internal fun mix(state: Int, value: Int): Int {
    var hash = (state * GOLDEN_RATIO xor value) * GOLDEN_RATIO
    hash = (hash xor (hash ushr 16)) * 0x2c1b3c6d
    return hash xor (hash ushr 15)
}
