package dev.turbostream.testing

import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readByteArray

/** An environment variable that the Gradle build sets. */
public expect fun environment(name: String): String?

/** The path of [relative] from the repository's root. */
public fun projectPath(relative: String): String = "${checkNotNull(environment("TURBO_STREAM_ROOT"))}/$relative"

public fun readBytes(path: String): ByteArray = SystemFileSystem.source(Path(path)).buffered().use { it.readByteArray() }

internal fun exists(path: String): Boolean = SystemFileSystem.exists(Path(path))

internal fun filesUnder(folder: String): List<String> = SystemFileSystem.list(Path(folder)).flatMap {
    if (SystemFileSystem.metadataOrNull(it)?.isDirectory == true) filesUnder(it.toString()) else listOf(it.toString())
}.sorted()
