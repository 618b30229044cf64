package dev.turbostream.cli

import com.github.ajalt.clikt.command.CoreSuspendingCliktCommand
import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.ProgramResult
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.arguments.multiple
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.scan
import dev.turbostream.internal.reader.taggedForm
import dev.turbostream.internal.reader.toTaggedForm
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.findData
import dev.turbostream.reactrouter.internal.openEnvelope
import dev.turbostream.reactrouter.internal.streamOrPage
import dev.turbostream.reactrouter.internal.withRouterTags

internal class DecodeCommand : CoreSuspendingCliktCommand("decode") {
    private val files by argument("FILE", help = "a stream or a saved page; standard input if none is named, or for -").multiple()
    private val isTagged by option("--tagged", help = "print one line of the conformance suite's tagged form for each file").flag()
    private val route by option("--route", metavar = "ID", help = "print only this route's data")

    override fun help(context: Context): String = "Print a stream as JSON, with its promises settled."

    override suspend fun run() {
        if (isTagged && route != null) throw UsageError("--tagged describes a whole stream, so it cannot be used with --route")
        throw ProgramResult(files.ifEmpty { listOf("-") }.maxOf { decode(it.takeIf { name -> name != "-" }) })
    }

    private fun decode(path: String?): Int {
        val prefix = if (path == null) "" else "${printable(path, 200)}: "
        return try {
            val succeeded =
                reportingFailure(prefix) { Input(path).use { if (isTagged) printTagged(it.stream()) else printReadable(it.stream()) } }
            if (succeeded) 0 else REFUSED
        } catch (unreadable: FileFault) {
            complain("${prefix}cannot be read: ${printable(unreadable.message.orEmpty(), 200)}")
            WRONG_CALL
        }
    }

    private fun printTagged(chunks: Sequence<ByteArray>) {
        try {
            write(taggedForm(TurboStream.Default.scan(chunks).value()) + "\n")
        } catch (refusal: TurboStreamSyntaxError) {
            write(refusal.toTaggedForm() + "\n")
            throw refusal
        }
    }

    private fun printReadable(chunks: Sequence<ByteArray>) {
        val root = TurboStream.Default.withRouterTags().scan(chunks)
        val chosen = route?.let { openEnvelope(root, Origin(TurboStream.Default)).findData(it).node } ?: root
        printJson(chosen.toReadableJson())
    }

    private fun Input.stream(): Sequence<ByteArray> = chunks().streamOrPage(TurboStream.Default)
}
