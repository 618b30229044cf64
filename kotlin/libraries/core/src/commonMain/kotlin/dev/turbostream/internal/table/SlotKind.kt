package dev.turbostream.internal.table

import dev.turbostream.InternalTurboStreamApi

@InternalTurboStreamApi
public const val CLASS_INSTANCE_TAG: String = "SingleFetchClassInstance"

@InternalTurboStreamApi
public const val FALLBACK_TAG: String = "SingleFetchFallback"

/** What a slot holds, and so what its start and end mean. The order matters: kinds are tested by range. */
internal object SlotKind {
    // Start and end delimit the bytes between the quotes.
    const val ASCII = 0
    const val UTF8 = 1
    const val ESCAPED = 2

    /** Start is the value itself. */
    const val INT = 3

    /** Start and end delimit the number's text. */
    const val NUMBER = 4
    const val TRUE = 5
    const val FALSE = 6
    const val NULL = 7

    // Start and end delimit the text of the literal arguments.
    const val DATE = 8
    const val BIGINT = 9
    const val URL = 10
    const val SYMBOL = 11
    const val REGEXP = 12
    const val ERROR = 13

    // Start and end delimit a run of references; keys and values alternate.
    const val ARRAY = 14
    const val SET = 15
    const val OBJECT = 16
    const val MAP = 17

    /** A `Z` slot. Start is the reference that it stands for. */
    const val ALIAS = 18

    /** Start is the index of its cell. From here on, a slot stands for some other value. */
    const val PROMISE = 19

    /** A plugin's result inside a dynamic value. */
    const val FOREIGN = 20

    // A run of references, just after the offset of the tag's text. Typed decoding reads two of React Router's tags itself.
    const val TAGGED = 21
    const val CLASS_INSTANCE = 22
    const val FALLBACK = 23

    // Kinds of the sentinels, which take no slot.
    const val UNDEFINED = -1
    const val SPECIAL_NUMBER = -2

    fun hasReferences(kind: Int): Boolean = kind in ARRAY..MAP || kind >= TAGGED

    fun ofTag(tag: String, arguments: Int): Int = when {
        tag == CLASS_INSTANCE_TAG && arguments == 1 -> CLASS_INSTANCE
        tag == FALLBACK_TAG -> FALLBACK
        else -> TAGGED
    }
}

/** Negative references, which stand for a constant such as null or NaN and have no slot. */
internal object Sentinel {
    const val HOLE = -1
    const val NAN = -2
    const val NEGATIVE_INFINITY = -3
    const val NEGATIVE_ZERO = -4
    const val NULL = -5
    const val INFINITY = -6
    const val UNDEFINED = -7

    fun number(ref: Int): Double = when (ref) {
        NAN -> Double.NaN
        NEGATIVE_INFINITY -> Double.NEGATIVE_INFINITY
        NEGATIVE_ZERO -> -0.0
        else -> Double.POSITIVE_INFINITY
    }
}
