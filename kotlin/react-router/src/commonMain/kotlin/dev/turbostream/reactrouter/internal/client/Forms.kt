package dev.turbostream.reactrouter.internal.client

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.json.jsonPrimitive

/** A JSON element is sent as JSON; a class, a map or a list of pairs as the form that a browser would send. */
internal fun <T> encodeBody(value: T, serializer: SerializationStrategy<T>, settings: Json): ActionBody {
    if (value is JsonElement) return ActionBody.json(value)
    // A server knows nothing of a class's defaults.
    val json = Json(settings) { encodeDefaults = true }
    val element = json.encodeToJsonElement(serializer, value)
    val fields = when {
        element is JsonObject -> element.toList()

        element is JsonArray && value is Collection<*> && value.all { it is Pair<*, *> } ->
            element.map { pair -> pair.jsonObject.let { it.getValue("first").jsonPrimitive.content to (it["second"] ?: JsonNull) } }

        else -> throw IllegalArgumentException("A form is a class, a map or a list of pairs. Send anything else as an ActionBody.")
    }
    return ActionBody.form(fields.flatMap { (name, content) -> formValues(name, content).map { name to it } })
}

private fun formValues(name: String, content: JsonElement): List<String> = (content as? JsonArray ?: listOf(content)).mapNotNull {
    require(it is JsonPrimitive) { "The field ${printable(name)} is nested, which a form cannot hold. Send it with ActionBody.json." }
    it.takeIf { it != JsonNull }?.content
}
