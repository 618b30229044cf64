package dev.turbostream.benchmarks

import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.DurationUnit
import kotlin.time.TimeSource

private const val ROUNDS = 9
private val ROUND_LENGTH = 300.milliseconds

/**
 * Times the two sides in alternating rounds, where JMH cannot, and prints the microseconds of a call in each round.
 * [finish] waits for a result that is a promise.
 */
internal suspend fun runRounds(name: String, warmUpRounds: Int = 4, finish: suspend (Any?) -> Any? = { it }) {
    val contest = contest(name)
    check(!contest.hasEqualResults || finish(contest.ours()) == finish(contest.peer())) { "The results of $name differ." }
    val rounds = List(warmUpRounds + ROUNDS) { listOf(contest.ours, contest.peer).map { side -> round { finish(side()) } } }
    println(rounds.drop(warmUpRounds).flatten())
}

private inline fun round(call: () -> Any?): Double {
    val start = TimeSource.Monotonic.markNow()
    var calls = 0
    while (start.elapsedNow() < ROUND_LENGTH) {
        checkNotNull(call())
        calls++
    }
    return start.elapsedNow().toDouble(DurationUnit.MICROSECONDS) / calls
}
