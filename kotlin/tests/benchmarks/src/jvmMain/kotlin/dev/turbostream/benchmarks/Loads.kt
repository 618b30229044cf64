package dev.turbostream.benchmarks

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.loadBlocking
import dev.turbostream.reactrouter.Page
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient
import okhttp3.Request

/** One OkHttp client, with this library and with `Json`. */
internal class Clients(private val origin: String) {
    private val http = OkHttpClient()
    private val site = RouterClient(http, origin)
    private val page = Page("/rows")
    private val request = Request.Builder().url("$origin/rows.json").build()

    fun <T> loadWhole(type: DeserializationStrategy<T>): T = site.loadBlocking(page).data(type)

    fun <T> loadRoot(type: DeserializationStrategy<T>): T = runBlocking { site.load(page) { it.data(type) } }

    fun <T> loadJson(type: DeserializationStrategy<T>): T =
        http.newCall(request).execute().use { Json.decodeFromString(type, checkNotNull(it.body).string()) }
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
