package dev.turbostream.benchmarks

import org.openjdk.jmh.annotations.Benchmark
import org.openjdk.jmh.annotations.Level
import org.openjdk.jmh.annotations.Param
import org.openjdk.jmh.annotations.Scope
import org.openjdk.jmh.annotations.Setup
import org.openjdk.jmh.annotations.State

/**
 * Lets JMH time the contest that its parameter names: ours in the first iteration, the peer in the next, and so on.
 * A shared machine's speed drifts too much for one side to run after the other.
 */
@State(Scope.Benchmark)
public open class JmhContest {
    @Param("typed:rows-1MB")
    public lateinit var name: String

    private lateinit var contest: Contest
    private var isOurs = false

    @Setup
    public fun prepare() {
        contest = contest(name)
        check(!contest.hasEqualResults || contest.ours() == contest.peer()) { "The results of $name differ." }
    }

    @Setup(Level.Iteration)
    public fun changeSides() {
        isOurs = !isOurs
    }

    @Benchmark
    public fun call(): Any? = if (isOurs) contest.ours() else contest.peer()
}
