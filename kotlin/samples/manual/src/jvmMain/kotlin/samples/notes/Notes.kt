package samples.notes

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.RouterStore
import example.news.NotesPage
import example.news.useContractSettings
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.first
import okhttp3.OkHttpClient

suspend fun main(args: Array<String>) = coroutineScope {
    val site = RouterClient(OkHttpClient(), baseUrl = args[0]) { useContractSettings() }
    val store = RouterStore(site, scope = this)

    val state = store.watch(NotesPage()).first { !it.isLoading }
    val page = state.data ?: error("The page did not load: ${state.error}")
    for (note in page.notes) println("${note.id}: ${note.text}")
    println(page.tip.await())
}
