package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.ProgramResult
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.arguments.multiple
import com.github.ajalt.clikt.parameters.options.default
import com.github.ajalt.clikt.parameters.options.option
import com.github.ajalt.clikt.parameters.types.choice
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.internal.findData
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

internal class SubmitCommand : SiteCommand("submit") {
    private val fields by argument("NAME=VALUE", help = "a field of the form").multiple()
    private val json by option("--json", metavar = "TEXT", help = "send this JSON in place of a form")
    private val chosenMethod by option("-X", "--method", help = "POST if not given")
        .choice("POST", "PUT", "PATCH", "DELETE", ignoreCase = true).default("POST")

    override fun help(context: Context): String = "Call a page's action once, and print its data or its redirect."

    override suspend fun call(site: RouterClient) {
        val result = site.submit(page { method = chosenMethod }, body())
        if (result !is Redirect) return printJson(result.findData(null).node.toReadableJson())
        printJson(JsonObject(mapOf("redirect" to JsonPrimitive(result.location), "status" to JsonPrimitive(result.status))))
        if (result.isFromHost) {
            complain("The action did not run: the redirect comes from the host, not from the router")
            throw ProgramResult(REFUSED)
        }
    }

    private fun body(): ActionBody {
        if (json != null && fields.isNotEmpty()) throw UsageError("Give either fields or --json, not both")
        return json?.let { ActionBody("application/json", it.encodeToByteArray()) }
            ?: ActionBody.form(parsePairs(fields, "Each field is NAME=VALUE"))
    }
}
