package dev.turbostream.benchmarks

import com.fasterxml.jackson.module.kotlin.jacksonObjectMapper
import com.fasterxml.jackson.module.kotlin.jacksonTypeRef
import org.openjdk.jmh.annotations.Benchmark
import org.openjdk.jmh.annotations.Param
import org.openjdk.jmh.annotations.Scope
import org.openjdk.jmh.annotations.Setup
import org.openjdk.jmh.annotations.State

/** Lets JMH time the two sides of the contest that its parameter names. */
@State(Scope.Benchmark)
public open class JmhContest {
    @Param("typed:rows-1MB")
    public lateinit var name: String

    private lateinit var contest: Contest

    @Setup
    public fun prepare() {
        contest = contest(name)
        check(!contest.hasEqualResults || contest.ours() == contest.peer()) { "The results of $name differ." }
    }

    @Benchmark
    public fun ours(): Any? = contest.ours()

    @Benchmark
    public fun peer(): Any? = contest.peer()
}

internal actual fun platformContest(work: String, input: Workload): Contest {
    check(work == "jackson") { "The JVM has no contest named $work." }
    val reader = jacksonObjectMapper().readerFor(jacksonTypeRef<List<Row>>())
    return Contest({ format.decodeFromByteArray(rows, input.stream) }, { reader.readValue<List<Row>>(input.json) })
}
