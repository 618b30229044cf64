package dev.turbostream.cli

import kotlinx.coroutines.runBlocking
import java.io.File
import java.io.FileDescriptor
import java.io.FileInputStream
import java.io.FileOutputStream
import java.io.IOException
import java.nio.file.Files
import java.nio.file.attribute.PosixFilePermissions
import kotlin.system.exitProcess

public fun main(arguments: Array<String>) {
    exitProcess(runBlocking { runCommandLine(arguments.toList()) })
}

internal actual class Input actual constructor(path: String?) : AutoCloseable {
    private val stream = withFileFault { if (path == null) System.`in` else FileInputStream(path) }

    actual fun read(buffer: ByteArray): Int = withFileFault { maxOf(stream.read(buffer), 0) }

    actual override fun close() {
        if (stream !== System.`in`) stream.close()
    }
}

private fun <T> withFileFault(action: () -> T): T = try {
    action()
} catch (failure: IOException) {
    throw FileFault(failure.message?.substringAfterLast('(')?.removeSuffix(")"))
}

internal actual fun fileExists(path: String): Boolean = File(path).exists()

internal actual fun sizeOfRegularFile(path: String): Long? = if (File(path).isFile) File(path).length() else null

internal actual fun writePrivateFile(path: String, text: String): Unit = withFileFault {
    val file = File(path).toPath()
    if ("posix" in file.fileSystem.supportedFileAttributeViews()) {
        val ownerOnly = PosixFilePermissions.fromString("rw-------")
        if (!Files.exists(file)) Files.createFile(file, PosixFilePermissions.asFileAttribute(ownerOnly))
        if (Files.isRegularFile(file)) Files.setPosixFilePermissions(file, ownerOnly)
    }
    File(path).writeText(text)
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
