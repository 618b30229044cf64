package dev.turbostream.cli

/** The library's advice names Kotlin's settings and calls. This is how each is said on the command line. */
private val COMMAND_LINE_WORDS = mapOf(
    "raise it in TurboStream { limits { } }" to "raise it with --limit NAME=NUMBER",
    "set allowPartialInput in TurboStream { }, or give the command --partial" to "give --partial",
    "idleTimeout is" to "--timeout is",
    "load it from its HTML" to "load it from its HTML with --html",
    "read the answer with ReactRouter.parse" to "read the answer with turbo-stream decode",
    "Read it from the exception's body" to "Fetch it with curl",
    "Read it with TurboStream" to "Save it, and read it with turbo-stream decode",
    "Read JSON with Json" to "Read JSON with a tool such as jq",
)

internal fun forCommandLine(message: String?): String =
    COMMAND_LINE_WORDS.entries.fold(message.orEmpty()) { text, (library, command) -> text.replace(library, command) }
