package dev.turbostream.internal.values

import kotlin.concurrent.Volatile

/** The keys of a map or the members of a set, in wire order, with a lookup that no choice of keys can slow down. */
internal class KeyIndex(val keys: Array<Any?>) {
    /** Built on the first lookup. Threads may race to build it, and each result is as good. */
    @Volatile
    private var chains: HashChains? = null

    /** Prefers the key that is the same instance as [key], and otherwise takes the first equal one. */
    fun positionOf(key: Any?): Int {
        if (keys.size <= SMALL) return searchInOrder(key)
        val chains = chains ?: buildChains()
        if (!isComposite(key)) return chains.find(fingerprintOfLeaf(key)) { keys[it] == key }
        val hash = Fingerprint().of(key)
        val sameInstance = chains.find(hash) { keys[it] === key }
        return if (sameInstance >= 0) sameInstance else chains.find(hash) { keys[it] == key }
    }

    private fun searchInOrder(key: Any?): Int {
        val sameInstance = if (isComposite(key)) keys.indexOfFirst { it === key } else -1
        return if (sameInstance >= 0) sameInstance else keys.indexOfFirst { finished(it) == key }
    }

    private fun buildChains(): HashChains {
        val fingerprint = Fingerprint()
        val built = HashChains(keys.size)
        for (position in keys.indices.reversed()) built.add(position, fingerprint.of(finished(keys[position])))
        chains = built
        return built
    }
}

private const val SMALL = 12

/** A hash table of the positions 0 until [capacity]. Adding compares nothing, so it takes constant time whatever the hashes. */
internal class HashChains(val capacity: Int) {
    private val heads = IntArray(capacity.takeHighestOneBit() * 2)
    val next: IntArray = IntArray(capacity)
    val hashes: IntArray = IntArray(capacity)

    fun add(position: Int, hash: Int) {
        hashes[position] = hash
        next[position] = first(hash)
        heads[hash and heads.size - 1] = position + 1
    }

    fun first(hash: Int): Int = heads[hash and heads.size - 1] - 1

    /** The position added last that has [hash] and [matches], or -1. */
    inline fun find(hash: Int, matches: (Int) -> Boolean): Int {
        var position = first(hash)
        while (position >= 0 && (hashes[position] != hash || !matches(position))) position = next[position]
        return position
    }
}
