package dev.turbostream.benchmarks

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.FileStorage
import dev.turbostream.store.RouterStore
import dev.turbostream.testing.projectPath
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.firstOrNull
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient
import java.io.File
import kotlin.time.Duration
import kotlin.time.measureTime

private const val PAGES = 10_000
private const val PAGES_PER_BATCH = 1_000
private val route = Route<List<Row>, Unit>("root", rows)

/** A site that answers every page with the workload, and an empty folder for its stores. */
private class StoredSite(input: Workload) {
    private val site: RouterClient = RouterClient(OkHttpClient(), serveAtOnce(input.answer, input.json))
    val folder = File(projectPath("build/bench/store")).apply { deleteRecursively() }

    fun open(scope: CoroutineScope): RouterStore = RouterStore(site, scope) {
        storage = FileStorage(folder.path)
        freshFor = Duration.INFINITE
    }
}

private suspend fun RouterStore.visit(page: Int): List<Row> {
    val state = watch(RoutePage(route, listOf("rows", "$page"))).firstOrNull { it.data != null || it.error != null }
    return state?.data ?: throw IllegalStateException("Page $page did not load.", state?.error)
}

/** A new store shows a page that an earlier one has kept. */
internal fun coldStart(input: Workload): Contest {
    val site = StoredSite(input)
    val start = { runBlocking { site.open(this).visit(1) } }
    start()
    val jsonFile = site.folder.resolve("rows.json").apply { writeBytes(input.json) }
    return Contest(start, { Json.decodeFromString(rows, jsonFile.readText()) })
}

/** Visits 10,000 pages in a store with the default limits, and prints the microseconds for a page in each thousand. */
public fun main(arguments: Array<String>): Unit = runBlocking {
    val store = StoredSite(Workload(arguments.single())).open(this)
    for (batch in (1..PAGES).chunked(PAGES_PER_BATCH)) {
        println(measureTime { for (page in batch) store.visit(page) }.inWholeMicroseconds / PAGES_PER_BATCH)
    }
}
