package dev.turbostream.internal.values

import dev.turbostream.JsTagged
import dev.turbostream.internal.base.IdentityMap
import kotlin.random.Random

/** Compares as the standard collections do, but without recursion, and in about linear time on cyclic or shared values. */
internal fun contentEquals(left: Any, right: Any?): Boolean = left === right || (isComposite(right) && Comparison().equal(left, right))

private class Comparison {
    /** Pairs still to compare, left then right. */
    private val waiting = ArrayList<Any?>()

    /** Union-find over values that are taken to be equal. If one pair is not, the answer is false anyway. */
    private val parents = IdentityMap<Any>()
    private val fingerprints by lazy(LazyThreadSafetyMode.NONE) { List(2) { Fingerprint(Random.nextInt()) } }

    fun equal(left: Any?, right: Any?): Boolean {
        if (!expect(left, right)) return false
        while (waiting.isNotEmpty()) {
            val second = waiting.removeAt(waiting.lastIndex)
            if (!compareParts(waiting.removeAt(waiting.lastIndex), second)) return false
        }
        return true
    }

    /** Compares leaves now, and queues composites. */
    private fun expect(left: Any?, right: Any?): Boolean {
        if (left == null || right == null) return left === right
        if (isLongString(left) && isLongString(right)) return !join(left, right) || left == right
        if (!isComposite(left)) return left == right
        if (join(left, right)) {
            waiting.add(left)
            waiting.add(right)
        }
        return true
    }

    /** Returns false if the two were joined before. */
    private fun join(left: Any, right: Any): Boolean {
        val first = representative(left)
        val second = representative(right)
        if (first !== second) parents[first] = second
        return first !== second
    }

    private fun representative(value: Any): Any {
        var current = value
        while (true) {
            val parent = parents[current] ?: return current
            val grandparent = parents[parent] ?: return parent
            parents[current] = grandparent
            current = grandparent
        }
    }

    private fun compareParts(left: Any?, right: Any?): Boolean = when (left) {
        is List<*> -> right is List<*> && left.size == right.size && expectInOrder(partsOf(left), partsOf(right))
        is Set<*> -> right is Set<*> && left.size == right.size && expectInAnyOrder(partsOf(left), partsOf(right), 1)
        is Map<*, *> -> right is Map<*, *> && left.size == right.size && expectInAnyOrder(partsOf(left), partsOf(right), 2)
        else -> right is JsTagged && expectInOrder(partsOf(left), partsOf(right))
    }

    private fun expectInOrder(left: List<Any?>, right: List<Any?>): Boolean =
        left.size == right.size && left.indices.all { expect(left[it], right[it]) }

    /** Pairs entries of [width] parts by fingerprint. Trying pairs in turn would need recursion, and take exponential time. */
    private fun expectInAnyOrder(left: List<Any?>, right: List<Any?>, width: Int): Boolean {
        val starts = left.indices step width
        val isInSameOrder = left.size == width || starts.all { isSameShortString(left[it], right[it]) }
        if (isInSameOrder) return expectInOrder(left, right)
        val candidates = HashMap<Long, ArrayDeque<Int>>()
        for (start in starts) candidates.getOrPut(fingerprint(right, start, width)) { ArrayDeque(1) }.addLast(start)
        return starts.all { start ->
            val alike = candidates[fingerprint(left, start, width)] ?: return false
            // A plugin's values are fingerprinted by their own hash codes, which may well collide.
            val chosen = alike.indexOfFirst { isComposite(left[start]) || isLongString(left[start]) || left[start] == right[it] }
            if (chosen < 0) return false
            val match = alike.removeAt(chosen)
            (0 until width).all { expect(left[start + it], right[match + it]) }
        }
    }

    private fun isSameShortString(left: Any?, right: Any?): Boolean = left is String && !isLongString(left) && left == right

    private fun fingerprint(parts: List<Any?>, start: Int, width: Int): Long {
        val (high, low) = fingerprints.map { digest ->
            (start until start + width).fold(0) { hash, at -> 31 * hash + digest.of(parts[at]) }
        }
        return (high.toLong() shl 32) xor low.toLong()
    }
}
