package dev.turbostream.cli

import com.github.ajalt.clikt.core.Context
import com.github.ajalt.clikt.core.UsageError
import com.github.ajalt.clikt.parameters.arguments.argument
import com.github.ajalt.clikt.parameters.arguments.multiple
import com.github.ajalt.clikt.parameters.options.default
import com.github.ajalt.clikt.parameters.options.option
import com.github.ajalt.clikt.parameters.types.choice
import dev.turbostream.ktor.ReactRouterClient
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.internal.findData
import io.ktor.client.request.forms.FormDataContent
import io.ktor.http.ContentType
import io.ktor.http.Headers
import io.ktor.http.HttpMethod
import io.ktor.http.content.OutgoingContent
import io.ktor.http.content.TextContent
import io.ktor.http.parameters
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

internal class SubmitCommand : SiteCommand("submit") {
    private val fields by argument("NAME=VALUE", help = "a field of the form").multiple()
    private val json by option("--json", metavar = "TEXT", help = "send this JSON in place of a form")
    private val method by option("-X", "--method", help = "POST if not given").choice("POST", "PUT", "PATCH", "DELETE", ignoreCase = true)
        .default("POST")

    override fun help(context: Context): String = "Call a page's action once, and print its data or its redirect."

    override suspend fun call(site: ReactRouterClient, headers: Headers) {
        val result = site.submit(url, body(), HttpMethod.parse(method.uppercase()), headers)
        if (result is Redirect) {
            printJson(JsonObject(mapOf("redirect" to JsonPrimitive(result.location), "status" to JsonPrimitive(result.status))))
        } else {
            printJson(result.findData(null).node.toReadableJson())
        }
    }

    private fun body(): OutgoingContent {
        if (json != null && fields.isNotEmpty()) throw UsageError("Give either fields or --json, not both")
        if (fields.any { '=' !in it }) throw UsageError("Each field is NAME=VALUE")
        return json?.let { TextContent(it, ContentType.Application.Json) }
            ?: FormDataContent(parameters { for (field in fields) append(field.substringBefore('='), field.substringAfter('=')) })
    }
}
