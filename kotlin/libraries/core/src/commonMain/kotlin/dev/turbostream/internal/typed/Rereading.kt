package dev.turbostream.internal.typed

import dev.turbostream.internal.table.SlotKind
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationException
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonDecoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.contentOrNull
import kotlinx.serialization.json.jsonObject

/** One value that can be looked at, and decoded more than once. */
internal interface Rereadable {
    val isFalse: Boolean

    /** Its text, if it is a string, a number or a boolean. */
    val primitiveText: String?

    /** Decodes it whatever it is, a promise too. */
    fun <T> decodeValue(deserializer: DeserializationStrategy<T>): T

    /** The text of the string, number or boolean under [key]; else null. */
    fun textOf(key: String): String?

    fun <T> decode(deserializer: DeserializationStrategy<T>, skippedKey: String? = null): T
}

/** A slot can simply be read again, which keeps Dates, Maps and promises as they are. Json's input has to become a tree. */
internal inline fun <T> Decoder.rereading(read: (Rereadable) -> T): T = read(
    when (this) {
        is SlotDecoder -> RereadableSlot(this)
        is JsonDecoder -> RereadableJson(json, decodeJsonElement())
        else -> throw SerializationException("A generated class of this kind can be read only from turbo-stream or JSON")
    },
)

internal class RereadableSlot(private val decoder: SlotDecoder) : Rereadable {
    override val isFalse: Boolean get() = decoder.kind == SlotKind.FALSE

    override val primitiveText: String? get() = decoder.primitiveText()

    override fun <T> decodeValue(deserializer: DeserializationStrategy<T>): T = decoder.decodeSerializableValue(deserializer)

    override fun textOf(key: String): String? {
        val source = decoder.resolved()
        if (source.kind != SlotKind.OBJECT) source.mismatch("an object")
        val whole = source.ref
        source.ref = source.document.unwrap(source.valueOfKey(whole, key), keepsPromise = false)
        val text = source.primitiveText()
        source.ref = whole
        return text
    }

    override fun <T> decode(deserializer: DeserializationStrategy<T>, skippedKey: String?): T {
        val source = decoder.resolved()
        source.skippedKey = skippedKey
        // Called directly, as each frame that a level of nesting needs counts against a small stack.
        val value = deserializer.deserialize(source)
        source.skippedKey = null
        return value
    }
}

internal class RereadableJson(private val json: Json, private val element: JsonElement) : Rereadable {
    override val isFalse: Boolean get() = element == JsonPrimitive(false)

    override val primitiveText: String? get() = (element as? JsonPrimitive)?.contentOrNull

    override fun <T> decodeValue(deserializer: DeserializationStrategy<T>): T = decode(deserializer, skippedKey = null)

    override fun textOf(key: String): String? = (element.jsonObject[key] as? JsonPrimitive)?.contentOrNull

    override fun <T> decode(deserializer: DeserializationStrategy<T>, skippedKey: String?): T =
        json.decodeFromJsonElement(deserializer, if (skippedKey == null) element else JsonObject(element.jsonObject - skippedKey))
}
