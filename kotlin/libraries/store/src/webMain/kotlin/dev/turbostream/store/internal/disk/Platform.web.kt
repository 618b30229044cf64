package dev.turbostream.store.internal.disk

import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem

internal actual fun crc32(bytes: ByteArray): Int = portableCrc32(bytes)

internal actual fun replaceFile(source: Path, target: Path): Unit = SystemFileSystem.atomicMove(source, target)
