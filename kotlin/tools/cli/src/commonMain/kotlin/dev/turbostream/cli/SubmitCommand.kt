package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.ProgramResult
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.arguments.multiple
import com.github.ajalt.clikt.parameters.options.default
import com.github.ajalt.clikt.parameters.options.multiple
import com.github.ajalt.clikt.parameters.options.option
import com.github.ajalt.clikt.parameters.types.choice
import dev.turbostream.internal.reader.toReadableJson
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.internal.result.findData

internal class SubmitCommand : SiteCommand("submit") {
    private val fields by argument("NAME=VALUE", help = "a field of the form").multiple()
    private val parts by option("-F", "--form", metavar = "NAME=VALUE", help = "a field of a multipart form; NAME=@FILE uploads a file")
        .multiple()
    private val json by option("--json", metavar = "TEXT", help = "send this JSON in place of a form")
    private val chosenMethod by option("-X", "--method", help = "POST if not given")
        .choice("POST", "PUT", "PATCH", "DELETE", ignoreCase = true).default("POST")

    override fun help(context: Context): String = "Call a page's action once, and print its data or its redirect."

    override suspend fun call(site: RouterClient) {
        val result = site.submit(page { method = chosenMethod }, body())
        if (result is Redirect) return showRedirect(result)
        // React Router refuses with 400 and Remix with 500, and neither says why.
        if (result is RouteError.Thrown && hasHeader("Origin")) {
            complain("The router refuses an action whose Origin header is not the server's own. If this one differs, leave it out")
        }
        printJson(result.findData(null).node.toReadableJson())
        reportStatus(result)
    }

    private fun showRedirect(redirect: Redirect) {
        printRedirect(redirect)
        if (!redirect.isFromHost) return
        complain("This is a plain HTTP redirect, which no router gives for a .data URL. If the site has such URLs, the action did not run")
        throw ProgramResult(REFUSED)
    }

    private fun body(): ActionBody {
        val text = json
        if (text != null && (fields + parts).isNotEmpty()) throw UsageError("Give either fields or --json, not both")
        val plainFields = parsePairs(fields, "Each field is NAME=VALUE")
        return when {
            text != null -> ActionBody("application/json", text.encodeToByteArray())
            parts.isNotEmpty() -> multipartOf(plainFields, parsePairs(parts, "-F takes NAME=VALUE or NAME=@FILE"))
            else -> ActionBody.form(plainFields)
        }
    }
}
