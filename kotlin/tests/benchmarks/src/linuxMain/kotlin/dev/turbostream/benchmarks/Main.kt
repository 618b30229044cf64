package dev.turbostream.benchmarks

import kotlinx.coroutines.runBlocking

public fun main(arguments: Array<String>): Unit = runBlocking { runRounds(arguments.single()) }

internal actual fun platformContest(work: String, input: Workload): Contest = error("Native has no contest named $work.")
