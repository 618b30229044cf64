package dev.turbostream.internal.values

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUrl
import dev.turbostream.internal.base.GOLDEN_RATIO
import dev.turbostream.internal.base.IdentityMap
import dev.turbostream.internal.base.SEED
import dev.turbostream.internal.base.mix

internal fun isComposite(value: Any?): Boolean =
    value !is String && value !is Number && (value is List<*> || value is Map<*, *> || value is Set<*> || value is JsTagged)

/** What a composite holds; for a map, keys and values alternate. */
internal fun partsOf(composite: Any?): List<Any?> = when (composite) {
    is Map<*, *> -> ArrayList<Any?>(2 * composite.size).apply {
        for ((key, value) in composite) {
            add(key)
            add(value)
        }
    }

    is JsTagged -> listOf(composite.tag) + composite.arguments

    is ListValue -> composite

    else -> (composite as Collection<*>).toList()
}

/** A string this long is hashed once and the result cached, as a stream can refer to it many times. */
internal fun isLongString(value: Any?): Boolean = value is String && value.length > 256

/** Folds a value into an Int without recursion, and visits what is shared once. */
internal abstract class Digest {
    private class Visit(val composite: Any?, val parts: List<Any?>) {
        val digests = IntArray(parts.size)
        var next = 0
        var result = 0
        var isFinished = false
        var reachesCycle = false
    }

    private val visits = IdentityMap<Visit>()

    /** Made for the first long string, as every `hashCode` makes a digest and few meet one. */
    private var longStrings: IdentityMap<Int>? = null

    protected abstract fun ofLeaf(value: Any?): Int

    protected abstract fun combine(composite: Any?, parts: IntArray): Int

    fun of(value: Any?): Int {
        if (value == null) return ofLeaf(null)
        if (isLongString(value)) return ofLongString(value)
        if (!isComposite(value)) return ofLeaf(value)
        val root = visits[value] ?: begin(value)
        val stack = arrayListOf(root)
        while (!root.isFinished) {
            val visit = stack.last()
            if (visit.next < visit.parts.size) {
                val child = advance(visit)
                if (child != null) stack.add(child)
            } else {
                visit.result = combine(visit.composite, visit.digests)
                visit.isFinished = true
                stack.removeAt(stack.lastIndex)
            }
        }
        return root.result
    }

    /** Digests the next part of [visit], or returns the visit that must finish first. */
    private fun advance(visit: Visit): Visit? {
        val part = visit.parts[visit.next]
        if (part != null && isComposite(part)) {
            val child = visits[part] ?: return begin(part)
            // A part that reaches a cycle counts as 0. Equal values then agree, wherever a walk enters their cycles.
            if (!child.isFinished || child.reachesCycle) visit.reachesCycle = true else visit.digests[visit.next] = child.result
        } else {
            visit.digests[visit.next] = of(part)
        }
        visit.next++
        return null
    }

    private fun ofLongString(text: Any): Int {
        val digests = longStrings ?: IdentityMap()
        longStrings = digests
        val known = digests[text]
        if (known != null) return known
        val digest = ofLeaf(text)
        digests[text] = digest
        return digest
    }

    private fun begin(composite: Any): Visit {
        val visit = Visit(composite, partsOf(composite))
        visits[composite] = visit
        return visit
    }
}

/** The hash code that the standard collections give the same content. */
internal fun contentHashCode(value: Any): Int = StandardHashCode().of(value)

private class StandardHashCode : Digest() {
    override fun ofLeaf(value: Any?): Int = value.hashCode()

    override fun combine(composite: Any?, parts: IntArray): Int = when (composite) {
        is Map<*, *> -> (0 until parts.size / 2).sumOf { parts[2 * it] xor parts[2 * it + 1] }
        is Set<*> -> parts.sum()
        else -> parts.fold(1) { hash, part -> 31 * hash + part }
    }
}

/** A hash that agrees with `equals`. Its seed is secret, so a payload cannot be written to make it collide. */
internal class Fingerprint(private val seed: Int = SEED) : Digest() {
    override fun ofLeaf(value: Any?): Int = fingerprintOfLeaf(value, seed)

    override fun combine(composite: Any?, parts: IntArray): Int = when (composite) {
        is Map<*, *> -> mix(seed + 1, (0 until parts.size / 2).sumOf { mix(mix(seed, parts[2 * it]), parts[2 * it + 1]) })
        is Set<*> -> mix(seed + 2, parts.sumOf { mix(seed, it) })
        is JsTagged -> parts.fold(seed + 3, ::mix)
        else -> mix(parts.fold(seed + 4, ::mix), parts.size)
    }
}

internal fun fingerprintOfLeaf(value: Any?, seed: Int = SEED): Int = when (value) {
    is String -> fingerprintOfText(value, seed)
    is Number -> fingerprintOfNumber(value.toDouble(), seed + 5)
    is JsDate -> fingerprintOfNumber(value.timestamp, seed + 6)
    is JsBigInt -> fingerprintOfText(value.value, seed + 7)
    is JsUrl -> fingerprintOfText(value.url, seed + 8)
    is JsSymbol -> fingerprintOfText(value.symbolFor, seed + 9)
    is JsRegExp -> value.flags.fold(fingerprintOfText(value.pattern, seed + 10)) { hash, flag -> mix(hash, flag.code) }
    else -> mix(seed + 11, value.hashCode())
}

private fun fingerprintOfText(text: String, seed: Int): Int {
    var hash = seed * GOLDEN_RATIO
    for (char in text) {
        hash = (hash xor char.code) * GOLDEN_RATIO
        hash = hash xor (hash ushr 15)
    }
    return mix(hash, text.length)
}

private fun fingerprintOfNumber(number: Double, seed: Int): Int {
    val bits = number.toBits()
    return mix(mix(seed, bits.toInt()), (bits ushr 32).toInt())
}

/** Text from a payload as the key of a standard hash map, with a hash code that the payload cannot choose. */
@InternalTurboStreamApi
public class UnguessableKey(public val text: String) {
    override fun equals(other: Any?): Boolean = other is UnguessableKey && other.text == text

    override fun hashCode(): Int = fingerprintOfText(text, SEED)
}
