package dev.turbostream

/** Bounds on what an input may cost. Passing one is a [TurboStreamSyntaxError] of kind `Limit` that names the setting. */
public class Limits internal constructor() {
    /** The size of a stream or a page in UTF-8, after any decompression. 64 MiB by default. */
    public var maxBytes: Int = 64 * 1024 * 1024

    /** How many promises may be pending at once. 1,000,000 by default. */
    public var maxPendingPromises: Int = 1_000_000

    /** The characters in one number or BigInt: 10,000 by default, and at least 10, which a reference can need. */
    public var maxNumberLength: Int = 10_000

    /** The nesting in typed decoding and JSON conversion, which recurse. The default of 256 fits a 512 KiB stack. */
    public var maxDepth: Int = 256

    /**
     * How many values typed decoding and JSON conversion may produce as they expand shared references into a tree:
     * this many, or [maxExpansionFactor] times the stream's slots if that is more. 10,000,000 by default.
     * A string counts once more for each 256 characters.
     */
    public var maxExpandedValues: Int = 10_000_000

    /** See [maxExpandedValues]. 100 by default. */
    public var maxExpansionFactor: Int = 100

    internal fun validCopy(): Limits = Limits().also {
        it.maxBytes = atLeast(1, maxBytes, "maxBytes")
        it.maxPendingPromises = atLeast(0, maxPendingPromises, "maxPendingPromises")
        it.maxNumberLength = atLeast(10, maxNumberLength, "maxNumberLength")
        it.maxDepth = atLeast(1, maxDepth, "maxDepth")
        it.maxExpandedValues = atLeast(1, maxExpandedValues, "maxExpandedValues")
        it.maxExpansionFactor = atLeast(0, maxExpansionFactor, "maxExpansionFactor")
    }

    private fun atLeast(least: Int, value: Int, name: String): Int {
        require(value >= least) { "limits.$name must be at least $least, but is $value." }
        return value
    }
}
