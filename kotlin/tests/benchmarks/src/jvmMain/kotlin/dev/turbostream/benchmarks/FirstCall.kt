package dev.turbostream.benchmarks

import dev.turbostream.TurboStream
import kotlinx.serialization.json.Json
import java.io.File

/** Decodes the rows of one `.data` or `.json` file, as the first thing that a process does, and prints the microseconds. */
public fun main(arguments: Array<String>) {
    val file = File(arguments.single())
    val bytes = file.readBytes()
    val isStream = file.extension == "data"
    val start = System.nanoTime()
    val rows: List<Row> = if (isStream) TurboStream.Default.decodeFromByteArray(bytes) else Json.decodeFromString(bytes.decodeToString())
    println((System.nanoTime() - start) / 1000)
    check(rows.isNotEmpty())
}
