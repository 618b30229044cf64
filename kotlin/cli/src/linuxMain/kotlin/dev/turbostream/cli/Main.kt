@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.cli

import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.convert
import kotlinx.cinterop.refTo
import kotlinx.cinterop.toKString
import kotlinx.coroutines.runBlocking
import platform.posix.EAGAIN
import platform.posix.EINTR
import platform.posix.EPIPE
import platform.posix.O_RDONLY
import platform.posix.SIGPIPE
import platform.posix.SIG_IGN
import platform.posix.errno
import platform.posix.open
import platform.posix.signal
import platform.posix.strerror
import platform.posix.usleep
import kotlin.system.exitProcess

public fun main(arguments: Array<String>) {
    signal(SIGPIPE, SIG_IGN)
    exitProcess(runBlocking { runCommandLine(arguments.toList()) })
}

internal actual class Input actual constructor(path: String?) : AutoCloseable {
    private val descriptor = if (path == null) 0 else orUnreadable(open(path, O_RDONLY))

    actual fun read(buffer: ByteArray): Int =
        orUnreadable(blocking { platform.posix.read(descriptor, buffer.refTo(0), buffer.size.convert()) })

    actual override fun close() {
        if (descriptor != 0) platform.posix.close(descriptor)
    }

    private fun orUnreadable(result: Int): Int = if (result < 0) throw UnreadableInput(strerror(errno)?.toKString()) else result
}

internal actual fun write(text: String, toError: Boolean) {
    val bytes = text.encodeToByteArray()
    var written = 0
    while (written < bytes.size) {
        val count = blocking { platform.posix.write(if (toError) 2 else 1, bytes.refTo(written), (bytes.size - written).convert()) }
        if (count < 0) exitProcess(if (errno == EPIPE) 0 else REFUSED)
        written += count
    }
}

/** A pipe or a terminal may be in non-blocking mode, where "not yet" comes as an error. */
private inline fun blocking(call: () -> Long): Int {
    while (true) {
        val result = call().toInt()
        if (result >= 0 || (errno != EAGAIN && errno != EINTR)) return result
        usleep(2000u)
    }
}
