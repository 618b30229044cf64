package dev.turbostream.reactrouter.internal.forms

import dev.turbostream.reactrouter.FormFields
import dev.turbostream.reactrouter.FormWriter
import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/** Reads a generated query. An optional field is left out if its value does not fit, and null means that a required one does not. */
internal fun <Q : FormFields> decodeQuery(parameters: List<Pair<String, String>>, serializer: KSerializer<Q>): Q? {
    val descriptor = serializer.descriptor
    val textsOf = parameters.groupBy({ it.first }, { it.second })
    val (optional, required) = (0 until descriptor.elementsCount).partition(descriptor::isElementOptional)

    fun fieldAt(index: Int): Pair<String, JsonElement>? {
        val name = descriptor.getElementName(index)
        return jsonOf(textsOf[name].orEmpty(), descriptor.getElementDescriptor(index))?.let { name to it }
    }

    fun decode(fields: List<Pair<String, JsonElement>>): Q? = try {
        // Writing refuses what a page could not send again, such as an enum's unknown entry.
        Json.decodeFromJsonElement(serializer, JsonObject(fields.toMap())).also { FormWriter.fieldsOf(it).toParameters() }
    } catch (_: IllegalArgumentException) {
        null
    }

    val needed = required.mapNotNull(::fieldAt)
    val fitting = optional.filter { descriptor.getElementName(it) in textsOf }.mapNotNull(::fieldAt).filter { decode(needed + it) != null }
    return decode(needed + fitting)
}

private fun jsonOf(texts: List<String>, type: SerialDescriptor): JsonElement? = when (type.kind) {
    StructureKind.LIST -> JsonArray(texts.mapNotNull { jsonOf(listOf(it), type.getElementDescriptor(0)) })
    PrimitiveKind.BOOLEAN -> JsonPrimitive(texts.firstOrNull() in listOf("on", "true"))
    else -> texts.firstOrNull()?.let(::JsonPrimitive)
}
