package dev.turbostream.cli

import kotlinx.coroutines.runBlocking
import java.io.FileDescriptor
import java.io.FileInputStream
import java.io.FileOutputStream
import java.io.IOException
import kotlin.system.exitProcess

public fun main(arguments: Array<String>) {
    exitProcess(runBlocking { runCommandLine(arguments.toList()) })
}

internal actual class Input actual constructor(path: String?) : AutoCloseable {
    private val stream = reading { if (path == null) System.`in` else FileInputStream(path) }

    actual fun read(buffer: ByteArray): Int = reading { maxOf(stream.read(buffer), 0) }

    actual override fun close() {
        if (stream !== System.`in`) stream.close()
    }

    private fun <T> reading(action: () -> T): T = try {
        action()
    } catch (failure: IOException) {
        throw UnreadableInput(failure.message?.substringAfterLast('(')?.removeSuffix(")"))
    }
}

// System.out would use the locale's encoding, and hide a failed write.
private val output = FileOutputStream(FileDescriptor.out)
private val errors = FileOutputStream(FileDescriptor.err)

internal actual fun write(text: String, toError: Boolean) {
    try {
        (if (toError) errors else output).write(text.encodeToByteArray())
    } catch (failure: IOException) {
        exitProcess(if (failure.message == "Broken pipe") 0 else REFUSED)
    }
}
