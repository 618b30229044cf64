package dev.turbostream.cli

import com.github.ajalt.clikt.core.ParameterHolder
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.groups.OptionGroup
import com.github.ajalt.clikt.parameters.options.OptionWithValues
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.multiple
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.Limits
import dev.turbostream.TurboStream

private val LIMITS = listOf(
    Limits::maxBytes,
    Limits::maxPendingPromises,
    Limits::maxNumberLength,
    Limits::maxDepth,
    Limits::maxExpandedValues,
    Limits::maxExpansionFactor,
)

/** Deeper values are printed by recursion, which the smallest of the runtimes' stacks must hold. */
private const val DEEPEST = 1000

/** The options that make up a format. */
internal class FormatOptions : OptionGroup() {
    val isPartial: Boolean by option("--partial", help = "accept an input that ends with promises pending, and mark them").flag()
    private val limitTexts by option("--limit", metavar = "NAME=NUMBER", help = "raise a limit that an error names").multiple()

    fun build(): TurboStream = asUsageError {
        TurboStream {
            allowPartialInput = isPartial
            limits { for (text in limitTexts) setLimit(text) }
        }
    }

    private fun Limits.setLimit(text: String) {
        val limit = LIMITS.find { it.name == text.substringBefore('=') }
        val number = text.substringAfter('=').toIntOrNull()
        require(limit != null && number != null) { "--limit takes NAME=NUMBER, where NAME is one of ${LIMITS.joinToString { it.name }}" }
        limit.set(this, number)
        require(maxDepth <= DEEPEST) { "maxDepth can be $DEEPEST at most. For a deeper stream, use decode --tagged" }
    }
}

/** For turbo-stream-codegen alone, which ships in the same package. */
internal fun ParameterHolder.outlineOption(): OptionWithValues<Boolean, Boolean, Boolean> = option("--outline", hidden = true).flag()

/** Likewise. */
internal fun ParameterHolder.answerOption(): OptionWithValues<Boolean, Boolean, Boolean> = option("--answer", hidden = true).flag()

internal fun <T> asUsageError(check: () -> T): T = try {
    check()
} catch (wrong: IllegalArgumentException) {
    throw UsageError(wrong.message)
}
