package dev.turbostream.benchmarks

import kotlinx.coroutines.await
import kotlin.js.Promise

public suspend fun main() {
    runRounds(js("process.argv[2]").unsafeCast<String>()) { if (it is Promise<*>) it.await() else it }
}

internal actual fun platformContest(work: String, input: Workload): Contest {
    check(work == "upstream") { "JS has no contest named $work." }
    val upstream: dynamic = js("require('turbo-stream')")
    val streamOf: dynamic =
        js("(function (bytes) { return new ReadableStream({ start: function (to) { to.enqueue(bytes); to.close(); } }); })")
    return Contest({
        walk(format.parse(input.stream))
    }, { upstream.decode(streamOf(input.stream)).then { root -> walkNative(root.value) } })
}

private fun walkNative(value: dynamic): Double {
    if (value == null) return 0.0
    if (jsTypeOf(value) == "string") return value.length.unsafeCast<Double>()
    if (jsTypeOf(value) != "object") return js("Number")(value).unsafeCast<Double>()
    if (js("Array").isArray(value).unsafeCast<Boolean>()) return value.unsafeCast<Array<Any?>>().sumOf { walkNative(it) }
    return js("Object").keys(value).unsafeCast<Array<String>>().sumOf { it.length + walkNative(value[it]) }
}
