package dev.turbostream.internal.typed

import dev.turbostream.Limits
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.limitAdvice
import dev.turbostream.internal.base.scramble
import dev.turbostream.internal.table.SlotTable
import kotlin.jvm.JvmField

/**
 * Bounds the growth of a graph that is being turned into a tree.
 *
 * A shared slot is normally decoded afresh at each use, as JSON would be. Once the tree is far larger than the stream,
 * results are reused and only counted, so that the limit is reached in little time and memory.
 */
internal class Expansion(private val table: SlotTable, private val limits: Limits) {
    class Reusable(val table: SlotTable, val reader: Any, val value: Any?, val cost: Double, val height: Int, val next: Reusable?)

    private val reusables = HashMap<Int, Reusable>()

    // A Double, because Long arithmetic is slow on Kotlin/JS.
    @JvmField var spent: Double = 0.0
    private var nextCheck = 0.0

    @JvmField var isReusing: Boolean = false

    /** The greatest depth reached inside the value that is being measured for reuse. */
    @JvmField var deepest: Int = 0

    val maxDepth: Int = limits.maxDepth

    fun spend(values: Int) {
        spent += values
        if (spent > nextCheck) check()
    }

    fun spendOnText(length: Int) {
        if (length >= CHARACTERS_PER_VALUE) spend(length / CHARACTERS_PER_VALUE)
    }

    /** Runs [read] for the container in [slot], or reuses what the same [reader] made of it before. */
    inline fun <T> reusing(source: SlotTable, slot: Int, reader: Any, depth: Int, read: () -> T): T {
        @Suppress("UNCHECKED_CAST")
        reuse(source, slot, reader, depth)?.let { return it.value as T }
        val spentBefore = spent
        val deepestBefore = deepest
        deepest = depth
        val value = read()
        remember(source, slot, reader, value, spent - spentBefore, deepest - depth)
        deepest = maxOf(deepest, deepestBefore)
        return value
    }

    fun reuse(source: SlotTable, slot: Int, reader: Any, depth: Int): Reusable? {
        val known = generateSequence(reusables[scramble(slot)]) { it.next }.take(MAX_READERS_PER_SLOT)
            .find { it.table === source && it.reader === reader && depth + it.height <= maxDepth } ?: return null
        deepest = maxOf(deepest, depth + known.height)
        spent += known.cost
        spend(0)
        return known
    }

    fun remember(source: SlotTable, slot: Int, reader: Any, value: Any?, cost: Double, height: Int) {
        val key = scramble(slot)
        reusables[key] = Reusable(source, reader, value, cost, height, reusables[key])
    }

    fun tooDeep(source: SlotTable, slot: Int, isCycle: Boolean, at: String): TurboStreamSyntaxError {
        val problem = if (isCycle) {
            "The value $at contains itself, and a cycle is deeper than maxDepth = $maxDepth. " +
                "Leave the back reference out of the class, or read dynamic values"
        } else {
            "The value $at is nested too deeply. ${limitAdvice("maxDepth", maxDepth)}"
        }
        return source.refusal(TurboStreamSyntaxError.Kind.Limit, slot, problem)
    }

    /** The thresholds follow the table, which grows as promises settle. */
    private fun check() {
        val limit = maxOf(limits.maxExpandedValues.toDouble(), limits.maxExpansionFactor.toDouble() * table.size)
        if (spent > limit) {
            val problem = "Shared references expand into more than ${limit.toLong()} values. " +
                limitAdvice("maxExpandedValues", limits.maxExpandedValues)
            throw table.refusal(TurboStreamSyntaxError.Kind.Limit, 0, problem)
        }
        val reuseFrom = FRESH_VALUES + 2.0 * table.refCount
        if (spent > reuseFrom) isReusing = true
        nextCheck = if (isReusing) limit else minOf(limit, reuseFrom)
    }
}

private const val FRESH_VALUES = 200_000
private const val MAX_READERS_PER_SLOT = 8

/** A string this long counts as one more value against the limit on expansion. */
private const val CHARACTERS_PER_VALUE = 256
