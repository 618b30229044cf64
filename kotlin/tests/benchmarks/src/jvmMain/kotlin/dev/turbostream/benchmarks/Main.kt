package dev.turbostream.benchmarks

import kotlinx.coroutines.runBlocking

/** Times one contest as an ordinary program would meet it: without JMH, and with the JVM's default settings. */
public fun main(arguments: Array<String>): Unit = runBlocking { runRounds(arguments.single(), warmUpRounds = 10) }
