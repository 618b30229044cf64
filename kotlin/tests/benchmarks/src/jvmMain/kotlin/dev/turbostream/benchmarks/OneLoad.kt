package dev.turbostream.benchmarks

import dev.turbostream.testing.projectPath
import java.io.File

/** Loads a workload once, as `data` or as `json`, so that its caller can find the smallest heap in which that works. */
public fun main(arguments: Array<String>) {
    val (workload, side) = arguments
    val path = projectPath("build/bench/$workload")
    val clients = Clients(serveFiles(File("$path.answer"), File("$path.json")))
    val loaded = if (side == "data") clients.loadWhole(rows) else clients.loadJson(rows)
    check(loaded.isNotEmpty())
}
