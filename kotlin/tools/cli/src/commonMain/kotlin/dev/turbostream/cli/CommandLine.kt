package dev.turbostream.cli

import com.github.ajalt.clikt.command.CoreSuspendingCliktCommand
import com.github.ajalt.clikt.command.parse
import com.github.ajalt.clikt.core.CliktError
import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.PrintHelpMessage
import com.github.ajalt.clikt.core.ProgramResult
import com.github.ajalt.clikt.core.subcommands
import com.github.ajalt.clikt.parameters.options.versionOption
import dev.turbostream.reactrouter.RouterException
import kotlinx.serialization.SerializationException

internal const val REFUSED = 1
internal const val WRONG_CALL = 2

private class TurboStreamCommand : CoreSuspendingCliktCommand("turbo-stream") {
    init {
        versionOption(VERSION, message = { "turbo-stream $it" })
    }

    override fun help(context: Context): String = "Reads the turbo-stream v2 data of React Router and Remix sites."

    override fun helpEpilog(context: Context): String =
        "Exits with 0 on success, 1 if an input was refused or the server reported an error, and 2 for a wrong call."

    override suspend fun run() = Unit
}

/** Runs the command, and returns its exit code. */
internal suspend fun runCommandLine(arguments: List<String>): Int {
    val command = TurboStreamCommand().subcommands(DecodeCommand(), GetCommand(), SubmitCommand())
    return try {
        if (reportingFailure { command.parse(arguments) }) 0 else REFUSED
    } catch (result: ProgramResult) {
        result.statusCode
    } catch (stop: CliktError) {
        val isWrongCall = stop.statusCode != 0 || (stop is PrintHelpMessage && stop.error)
        write(command.getFormattedHelp(stop).orEmpty() + "\n", toError = isWrongCall)
        if (isWrongCall) WRONG_CALL else 0
    }
}

/** Tells whether [action] succeeded. A documented failure is one line on standard error. */
internal inline fun reportingFailure(prefix: String = "", action: () -> Unit): Boolean {
    try {
        action()
        return true
    } catch (failure: SerializationException) {
        complain(prefix + forCommandLine(failure.message))
    } catch (failure: RouterException) {
        complain(prefix + forCommandLine(failure.message))
    }
    return false
}

internal fun complain(message: String) {
    write("turbo-stream: $message\n", toError = true)
}
