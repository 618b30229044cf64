package dev.turbostream.benchmarks

import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.PagePattern
import dev.turbostream.reactrouter.PageTable
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import java.io.File
import kotlin.time.DurationUnit
import kotlin.time.measureTime

private const val ROUNDS = 50

/** Prints the microseconds of one lookup in the best round. Each line of the file `args[0]` has a route's path, and a URL of it. */
public fun main(args: Array<String>) {
    val cases = File(args[0]).readLines().map { it.split(' ') }
    val site = RouterClient(FakeTransport(), "https://example.com")
    val table = PageTable(cases.map { (path) -> PagePattern(path, routeId = path) }) { match ->
        RoutePage(Route<Unit, Unit>(match.routeId), listOf(match[0]), configure = match.keepQuery)
    }
    val best = (1..ROUNDS).minOf { measureTime { for ((path, url) in cases) check(table.pageAt(site, url)?.route?.id == path) } }
    println(best.toDouble(DurationUnit.MICROSECONDS) / cases.size)
}
