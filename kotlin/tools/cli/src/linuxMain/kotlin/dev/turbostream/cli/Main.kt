@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.cli

import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.alloc
import kotlinx.cinterop.convert
import kotlinx.cinterop.memScoped
import kotlinx.cinterop.ptr
import kotlinx.cinterop.refTo
import kotlinx.cinterop.toKString
import kotlinx.coroutines.runBlocking
import platform.posix.EAGAIN
import platform.posix.EINTR
import platform.posix.EPIPE
import platform.posix.F_OK
import platform.posix.O_CREAT
import platform.posix.O_RDONLY
import platform.posix.O_WRONLY
import platform.posix.SIGPIPE
import platform.posix.SIG_IGN
import platform.posix.S_IFMT
import platform.posix.S_IFREG
import platform.posix.S_IRUSR
import platform.posix.S_IWUSR
import platform.posix.access
import platform.posix.errno
import platform.posix.fchmod
import platform.posix.ftruncate
import platform.posix.open
import platform.posix.signal
import platform.posix.stat
import platform.posix.strerror
import platform.posix.usleep
import kotlin.system.exitProcess

public fun main(arguments: Array<String>) {
    signal(SIGPIPE, SIG_IGN)
    exitProcess(runBlocking { runCommandLine(arguments.toList()) })
}

internal actual class Input actual constructor(path: String?) : AutoCloseable {
    private val descriptor = if (path == null) 0 else orFault(open(path, O_RDONLY))

    actual fun read(buffer: ByteArray): Int = orFault(blocking { platform.posix.read(descriptor, buffer.refTo(0), buffer.size.convert()) })

    actual override fun close() {
        if (descriptor != 0) platform.posix.close(descriptor)
    }
}

private fun orFault(result: Int): Int = if (result < 0) throw FileFault(strerror(errno)?.toKString()) else result

internal actual fun fileExists(path: String): Boolean = access(path, F_OK) == 0

internal actual fun sizeOfRegularFile(path: String): Long? = memScoped {
    val status = alloc<stat>()
    val isRegular = stat(path, status.ptr) == 0 && (status.st_mode.toInt() and S_IFMT) == S_IFREG
    if (isRegular) status.st_size else null
}

internal actual fun writePrivateFile(path: String, text: String) {
    val ownerOnly = (S_IRUSR or S_IWUSR).toUInt()
    val descriptor = orFault(open(path, O_WRONLY or O_CREAT, ownerOnly))
    try {
        // Only a regular file can be truncated, and a device's mode is not ours to change.
        if (ftruncate(descriptor, 0) == 0) orFault(fchmod(descriptor, ownerOnly))
        orFault(writeAll(descriptor, text))
    } finally {
        platform.posix.close(descriptor)
    }
}

internal actual fun write(text: String, toError: Boolean) {
    if (writeAll(if (toError) 2 else 1, text) < 0) exitProcess(if (errno == EPIPE) 0 else REFUSED)
}

/** Negative if it failed. */
private fun writeAll(descriptor: Int, text: String): Int {
    val bytes = text.encodeToByteArray()
    var written = 0
    while (written < bytes.size) {
        val count = blocking { platform.posix.write(descriptor, bytes.refTo(written), (bytes.size - written).convert()) }
        if (count < 0) return count
        written += count
    }
    return written
}

/** A pipe or a terminal may be in non-blocking mode, where "not yet" comes as an error. */
private inline fun blocking(call: () -> Long): Int {
    while (true) {
        val result = call().toInt()
        if (result >= 0 || (errno != EAGAIN && errno != EINTR)) return result
        usleep(2000u)
    }
}
