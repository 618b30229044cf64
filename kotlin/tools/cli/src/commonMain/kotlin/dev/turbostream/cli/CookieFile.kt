package dev.turbostream.cli

import com.github.ajalt.clikt.core.UsageError
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.internal.http.CookieJar
import dev.turbostream.reactrouter.internal.joinBytes

private const val MAX_JAR_BYTES = 32 * 1024 * 1024

/** Also proves that the file can be written, before a sign-in is made and lost. */
internal fun readCookieJar(path: String): CookieJar = withCookieFile(path) {
    CookieJar(if (fileExists(path)) Input(path).use { joinBytes(it.readUpTo(MAX_JAR_BYTES)) }.decodeToString() else "")
}.also { saveCookieJar(path, it) }

internal fun saveCookieJar(path: String, jar: CookieJar) {
    withCookieFile(path) { writePrivateFile(path, jar.save()) }
}

private fun <T> withCookieFile(path: String, action: () -> T): T = try {
    action()
} catch (failure: Exception) {
    if (failure !is FileFault && failure !is IllegalArgumentException) throw failure
    throw UsageError("The cookie jar ${printable(path, 200)} cannot be used: ${printable(failure.message.orEmpty(), 200)}")
}
