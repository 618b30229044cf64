package dev.turbostream.internal.typed

import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.descriptors.capturedKClass
import kotlinx.serialization.encoding.AbstractEncoder
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.modules.SerializersModule

/** Whether a plugin's [result] is already of the class that [deserializer] makes. Plain values are decoded like any others. */
@OptIn(ExperimentalSerializationApi::class)
internal fun hasClassOf(result: Any, deserializer: DeserializationStrategy<*>, json: Json): Boolean {
    val descriptor = deserializer.descriptor
    val isPlain = result is String || result is Boolean || result is JsUndefined
    return when {
        result is JsTagged -> descriptor.serialName.removeSuffix("?") == JsTagged.serializer().descriptor.serialName

        // Json's own serializers refuse any other encoder before they look at the value.
        descriptor.serialName.startsWith("kotlinx.serialization.json.") -> false

        isPlain || descriptor.kind == StructureKind.LIST || descriptor.kind == StructureKind.MAP -> false

        // On Kotlin/JS a number passes for every numeric type.
        result is Number && descriptor.kind is PrimitiveKind && descriptor.serialName.startsWith("kotlin.") -> false

        descriptor.capturedKClass != null -> descriptor.capturedKClass?.isInstance(result) == true

        descriptor.kind == StructureKind.OBJECT -> json.decodeFromJsonElement(deserializer, JsonObject(emptyMap())) === result

        else -> isOfClass(result, deserializer, json.serializersModule)
    }
}

/** A serializer does not tell its class, so each platform finds out as best it can. */
internal expect fun isOfClass(value: Any, deserializer: DeserializationStrategy<*>, module: SerializersModule): Boolean

/** Tests the class of [value] by asking the serializer to write it, which begins with a cast. */
internal fun isAcceptedBySerializer(value: Any, serializer: DeserializationStrategy<*>, module: SerializersModule): Boolean = try {
    @Suppress("UNCHECKED_CAST")
    (serializer as SerializationStrategy<Any>).serialize(Probe(module), value)
    true
} catch (_: ClassCastException) {
    false
} catch (_: SerializationException) {
    false
} catch (_: Exception) {
    // Any other failure comes after the cast, so the class fits. Many serializers can only read, and throw when asked to write.
    true
} catch (_: NotImplementedError) {
    true
}

/** An encoder that writes nothing, and skips the value's parts. */
@OptIn(ExperimentalSerializationApi::class)
private class Probe(override val serializersModule: SerializersModule) : AbstractEncoder() {
    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean = false

    override fun encodeValue(value: Any) = Unit

    override fun encodeNull() = Unit
}
