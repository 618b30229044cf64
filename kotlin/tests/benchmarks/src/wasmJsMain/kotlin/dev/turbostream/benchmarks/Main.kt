package dev.turbostream.benchmarks

@OptIn(ExperimentalWasmJsInterop::class)
private fun argument(): String = js("process.argv[2]")

public suspend fun main(): Unit = runRounds(argument())

internal actual fun platformContest(work: String, input: Workload): Contest = error("Wasm has no contest named $work.")
