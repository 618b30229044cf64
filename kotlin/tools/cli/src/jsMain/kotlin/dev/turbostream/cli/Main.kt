package dev.turbostream.cli

private val process: dynamic = js("process")
private val files: dynamic = js("require('node:fs')")

public suspend fun main() {
    process.exit(runCommandLine(process.argv.slice(2).unsafeCast<Array<String>>().toList()))
}

internal actual class Input actual constructor(path: String?) : AutoCloseable {
    private val descriptor = if (path == null) 0 else blocking(::fileFault) { files.openSync(path, "r") }

    actual fun read(buffer: ByteArray): Int = blocking(::fileFault) { files.readSync(descriptor, buffer) }

    actual override fun close() {
        if (descriptor != 0) files.closeSync(descriptor)
    }
}

private fun fileFault(failure: Throwable): Nothing = throw FileFault(failure.message?.substringAfter(": ")?.substringBefore(','))

internal actual fun fileExists(path: String): Boolean = files.existsSync(path).unsafeCast<Boolean>()

internal actual fun sizeOfRegularFile(path: String): Long? {
    val status = files.statSync(path)
    return if (status.isFile().unsafeCast<Boolean>()) status.size.unsafeCast<Double>().toLong() else null
}

private const val OWNER_ONLY = 0b110_000_000

internal actual fun writePrivateFile(path: String, text: String) {
    val descriptor = blocking(::fileFault) { files.openSync(path, "w", OWNER_ONLY) }
    blocking(::fileFault) {
        if (files.fstatSync(descriptor).isFile().unsafeCast<Boolean>()) files.fchmodSync(descriptor, OWNER_ONLY)
        files.writeFileSync(descriptor, text)
        files.closeSync(descriptor)
    }
}

internal actual fun write(text: String, toError: Boolean) {
    val bytes = js("Buffer").from(text)
    var written = 0
    while (written < bytes.length.unsafeCast<Int>()) {
        written += blocking(::exitQuietly) { files.writeSync(if (toError) 2 else 1, bytes, written) }
    }
}

private fun exitQuietly(failure: Throwable): Nothing {
    process.exit(if (failure.asDynamic().code == "EPIPE") 0 else REFUSED)
    throw failure
}

/** A pipe or a terminal may be in non-blocking mode, where "not yet" comes as an error. */
private fun blocking(fail: (Throwable) -> Nothing, call: () -> dynamic): Int {
    while (true) {
        try {
            return call().unsafeCast<Int>()
        } catch (failure: Throwable) {
            if (failure.asDynamic().code != "EAGAIN") fail(failure)
            js("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)")
        }
    }
}
