package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.ktor.ReactRouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.asException
import dev.turbostream.reactrouter.internal.findData
import io.ktor.http.Headers
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

internal class GetCommand : SiteCommand("get") {
    private val route by option("--route", metavar = "ID", help = "print only this route's data")
    private val isWatching by option("--watch", help = "print a line for the root at once, and one for each promise as it settles").flag()
    private val fromHtml by option("--html", help = "read the HTML page, for a site without .data URLs").flag()

    override fun help(context: Context): String = "Load a page's data from a live site, and print it by route id."

    override suspend fun call(site: ReactRouterClient, headers: Headers) {
        val result = if (isWatching) {
            site.load(url, headers = headers, fromHtml = fromHtml) { it.also { watch(it) } }
        } else {
            site.loadSettled(url, headers = headers, fromHtml = fromHtml).also {
                printJson(render(nodesOf(it)) { node -> node.toReadableJson() })
            }
        }
        if (route == null && result is Routes) result.errors.entries.firstOrNull()?.let { (id, error) -> throw error.asException(id) }
    }

    private suspend fun watch(result: RouterResult) {
        val watcher = PromiseWatcher()
        printJson(render(nodesOf(result), watcher::describe), isOneLine = true)
        watcher.forEachSettled { id, isRejected, value ->
            val state = if (isRejected) "rejected" else "resolved"
            printJson(JsonObject(mapOf("promise" to JsonPrimitive(id), state to value)), isOneLine = true)
        }
    }

    private fun nodesOf(result: RouterResult): Map<String, StreamNode> =
        if (route == null && result is Routes) result.loaderData.mapValues { it.value.node } else mapOf("" to result.findData(route).node)

    private fun render(nodes: Map<String, StreamNode>, describe: (StreamNode) -> JsonElement): JsonElement =
        nodes[""]?.let(describe) ?: JsonObject(nodes.filterValues { !it.isUndefined }.mapValues { describe(it.value) })
}
