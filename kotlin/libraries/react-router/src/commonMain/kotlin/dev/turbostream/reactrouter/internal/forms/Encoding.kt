package dev.turbostream.reactrouter.internal.forms

import dev.turbostream.generated.forRequests
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.FormFields
import dev.turbostream.reactrouter.FormWriter
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.json.jsonPrimitive
import kotlinx.serialization.serializer

internal val REQUEST_JSON: Json = Json.forRequests()

/** A JSON element is sent as JSON; a class, a map or a list of pairs as the form that a browser would send. */
internal fun <T> encodeBody(value: T, serializer: SerializationStrategy<T>, settings: Json): ActionBody {
    if (value is JsonElement) return ActionBody.json(value)
    if (value is FormFields) return ActionBody.form(FormWriter.fieldsOf(value).toParameters())
    val element = settings.forRequests().encodeToJsonElement(serializer, value)
    val fields = when {
        element is JsonObject -> element.toList()

        element is JsonArray && value is Collection<*> && value.all { it is Pair<*, *> } ->
            element.map { pair -> pair.jsonObject.let { it.getValue("first").jsonPrimitive.content to (it["second"] ?: JsonNull) } }

        else -> throw IllegalArgumentException("A form is a class, a map or a list of pairs. Send anything else as an ActionBody.")
    }
    return ActionBody.form(fields.flatMap { (name, content) -> formTexts(name, content).map { name to it } })
}

/** One text for each time that [name] is sent. */
internal fun formTexts(name: String, content: JsonElement): List<String> = (content as? JsonArray ?: listOf(content)).mapNotNull {
    require(it is JsonPrimitive) { "The field ${printable(name)} is nested, which a form cannot hold. Send it with ActionBody.json." }
    it.takeIf { it != JsonNull }?.formText
}

private val JsonPrimitive.formText: String get() = if (isString) content else asJavaScriptNumber(content)

/** The texts of a query parameter, as a form spells them: an enum by its serial name, and a list as each of its items. */
internal fun queryValues(value: Any?): List<String> = when (value) {
    null -> emptyList()
    is String, is Boolean -> listOf(value.toString())
    is Number -> listOf(asJavaScriptNumber(value.toString()))
    is JsonPrimitive -> listOf(value.formText)
    is Collection<*> -> value.flatMap(::queryValues)
    is Array<*> -> value.flatMap(::queryValues)
    else -> serializedValues(value) ?: listOf(value.toString())
}

/** Null unless the class of [value] has a serializer that writes a primitive, or a list of them. */
@OptIn(ExperimentalSerializationApi::class)
private fun serializedValues(value: Any): List<String>? {
    val serializer = runCatching { Json.serializersModule.serializer(value::class, emptyList(), isNullable = false) }.getOrNull()
    val element = REQUEST_JSON.encodeToJsonElement(serializer ?: return null, value)
    return (element as? JsonArray ?: listOf(element)).map { (it as? JsonPrimitive)?.formText ?: return null }
}

private val LONG_YEAR = Regex("^([+-])(\\d{4,5})-")

/** JavaScript reads a year outside 0 to 9999 only if it has six digits. [dates] is an instant's text, or a list of them. */
internal fun withJavaScriptYears(dates: JsonElement): JsonElement = when (dates) {
    is JsonArray -> JsonArray(dates.map(::withJavaScriptYears))
    is JsonNull, is JsonObject -> dates
    is JsonPrimitive -> JsonPrimitive(LONG_YEAR.replace(dates.content) { "${it.groupValues[1]}${it.groupValues[2].padStart(6, '0')}-" })
}
