package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.parameters.options.flag
import com.github.ajalt.clikt.parameters.options.option
import dev.turbostream.inspect.outlineOf
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.toReadableJson
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.result.asException
import dev.turbostream.reactrouter.internal.result.findData
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

internal class GetCommand : SiteCommand("get") {
    private val route by option("--route", metavar = "ID", help = "run only this route's loader, and print its data")
    private val isWatching by option("--watch", help = "print a line for the root at once, and one for each promise as it settles").flag()
    private val isFromHtml by option("--html", help = "read the HTML page, for a site without .data URLs").flag()
    private val isStaying by option("--no-follow", help = "print a redirect, and do not follow it").flag()
    private val isOutline by outlineOption()
    private val isAnswer by answerOption()

    override val followsRedirects: Boolean get() = !isStaying

    override fun help(context: Context): String = "Load a page's data from a live site, and print it by route id."

    override suspend fun call(site: RouterClient) {
        if (isAnswer) return printJson(outlineOfAnswer(site.loadSettled(page())), isOneLine = true)
        // If the page has no such route, all the loaders run, so that the error can list them.
        if (!show(site, route)) show(site, onlyRoute = null)
    }

    /** Tells whether there was anything to show. */
    private suspend fun show(site: RouterClient, onlyRoute: String?): Boolean {
        val page = page {
            fromHtml = isFromHtml
            if (onlyRoute != null) routes(onlyRoute)
        }
        suspend fun showIfAny(result: RouterResult): Boolean {
            if (onlyRoute != null && result is Routes && result.lacks(onlyRoute)) return false
            if (result.pageUrl != urlOf(page)) complain("The load ended at ${printable(result.pageUrl.orEmpty(), 300)}")
            print(result)
            return true
        }
        return if (isWatching) site.load(page) { showIfAny(it) } else showIfAny(site.loadSettled(page))
    }

    private fun Routes.lacks(id: String): Boolean = loaderData.isEmpty() && id !in errors && !isNotModified

    private suspend fun print(result: RouterResult) {
        when {
            result is Redirect && isStaying -> printRedirect(result)
            isWatching -> watch(result)
            isOutline -> printJson(outlineOf(nodesOf(result)), isOneLine = true)
            else -> printJson(render(nodesOf(result)) { it.toReadableJson() })
        }
        val failed = if (route == null && result is Routes) result.errors.entries.firstOrNull() else null
        if (failed != null) throw failed.value.asException(failed.key)
        if (result !is Routes || result.errors.isEmpty()) reportStatus(result)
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
        nodes[""]?.let(describe) ?: JsonObject(nodes.filterValues { it.kind != NodeKind.Undefined }.mapValues { describe(it.value) })
}
