package dev.turbostream.benchmarks

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.loadBlocking
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient
import okhttp3.Request

/** One OkHttp client, with this library and with `Json`. */
internal class Clients(private val origin: String) {
    private val http = OkHttpClient()
    val site = RouterClient(http, origin)
    private val page = Page("/rows")
    private val request = Request.Builder().url("$origin/rows.json").build()

    fun <T> loadWhole(type: DeserializationStrategy<T>): T = site.loadBlocking(page).data(type)

    fun <T> loadRoot(type: DeserializationStrategy<T>): T = runBlocking { site.load(page) { it.data(type) } }

    fun <T> loadJson(type: DeserializationStrategy<T>): T =
        http.newCall(request).execute().use { Json.decodeFromString(type, checkNotNull(it.body).string()) }

    suspend fun loadJsonInCoroutine(): List<Row> = withContext(Dispatchers.IO) { loadJson(rows) }
}

private val ROWS_PAGE = RoutePage(Route<List<Row>, Unit>("root", rows), listOf("rows"))

/** Both sides are called from a coroutine, on a thread that must not block. */
internal fun suspendingLoad(input: Workload): Contest {
    val clients = Clients(serveAtOnce(input.answer, input.json))
    return Contest({ runBlocking { clients.site.loadSettled(ROWS_PAGE) } }, { runBlocking { clients.loadJsonInCoroutine() } })
}

/** A screen opens its page, which is stale each time, and waits for the new data. */
internal fun storeLoad(input: Workload): Contest {
    val clients = Clients(serveAtOnce(input.answer, input.json))
    val store = RouterStore(clients.site, CoroutineScope(Dispatchers.Default))
    return Contest({
        runBlocking { store.watch(ROWS_PAGE).first { !it.isLoading }.data }
    }, { runBlocking { clients.loadJsonInCoroutine() } })
}

internal fun wholeLoad(input: Workload): Contest {
    val clients = Clients(serveAtOnce(input.answer, input.json))
    return Contest({ clients.loadWhole(rows) }, { clients.loadJson(rows) })
}

internal fun wholeLoadOnPhone(input: Workload): Contest {
    val clients = Clients(serveToPhone(input.answer, input.json))
    return Contest({ clients.loadWhole(rows) }, { clients.loadJson(rows) })
}

internal fun firstRootOnPhone(input: Workload): Contest {
    val clients = Clients(serveToPhone(input.answer, input.json))
    return Contest({ clients.loadRoot(StreamedScreen.serializer()).first }, { clients.loadJson(WholeScreen.serializer()).first })
}
