package dev.turbostream.cli

import com.github.ajalt.clikt.core.ParameterHolder
import com.github.ajalt.clikt.parameters.options.OptionWithValues
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option

internal fun ParameterHolder.partialOption(): OptionWithValues<Boolean, Boolean, Boolean> =
    option("--partial", help = "accept an input that ends with promises pending, and mark them").flag()

/** For turbo-stream-codegen alone, which ships in the same package. */
internal fun ParameterHolder.outlineOption(): OptionWithValues<Boolean, Boolean, Boolean> = option("--outline", hidden = true).flag()
