package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.outlineOf
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.asException
import dev.turbostream.reactrouter.internal.findData
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

internal class GetCommand : SiteCommand("get") {
    private val route by option("--route", metavar = "ID", help = "run only this route's loader, and print its data")
    private val isWatching by option("--watch", help = "print a line for the root at once, and one for each promise as it settles").flag()
    private val isFromHtml by option("--html", help = "read the HTML page, for a site without .data URLs").flag()
    private val isOutline by outlineOption()

    override fun help(context: Context): String = "Load a page's data from a live site, and print it by route id."

    override suspend fun call(site: RouterClient) {
        val result = if (isWatching) {
            load { page, isUsable -> site.load(page) { result -> result.takeIf(isUsable)?.also { watch(it) } } }
        } else {
            load { page, isUsable -> site.loadSettled(page).takeIf(isUsable) }
                .also {
                    printJson(if (isOutline) outlineOf(nodesOf(it)) else render(nodesOf(it)) { node -> node.toReadableJson() }, isOutline)
                }
        }
        if (route == null && result is Routes) result.errors.entries.firstOrNull()?.let { (id, error) -> throw error.asException(id) }
    }

    /** Runs only the chosen route's loader. If the page has no such route it runs them all, so that the error can list them. */
    private suspend fun load(open: suspend (Page, isUsable: (RouterResult) -> Boolean) -> RouterResult?): RouterResult {
        suspend fun loadOnly(id: String?): RouterResult? {
            val page = page {
                fromHtml = isFromHtml
                if (id != null) routes(id)
            }
            return open(page) { result ->
                val isUsable = id == null || result !is Routes || result[id] != null || result.loaderData.isNotEmpty()
                if (isUsable && result.pageUrl != urlOf(page)) complain("The load ended at ${printable(result.pageUrl.orEmpty(), 300)}")
                isUsable
            }
        }
        return loadOnly(route) ?: checkNotNull(loadOnly(null))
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
