package dev.turbostream.generated

import dev.turbostream.internal.typed.rereading
import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonEncoder
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.jsonObject
import kotlin.reflect.KClass

// What the code of turbo-stream-codegen builds on. Each works with this format and with Json.

/**
 * Reads an enum whose server may add values: any text that is no entry's gives the entry whose [rawValue] is null.
 * That entry is written as empty text, and is refused in a form or a query.
 */
public abstract class OpenEnumSerializer<E : Enum<E>>(name: String, entries: List<E>, private val rawValue: (E) -> String?) :
    KSerializer<E> {
    private val byRawValue = entries.associateBy(rawValue)

    final override val descriptor: SerialDescriptor = PrimitiveSerialDescriptor(name, PrimitiveKind.STRING)

    final override fun deserialize(decoder: Decoder): E = byRawValue[decoder.decodeString()] ?: byRawValue.getValue(null)

    final override fun serialize(encoder: Encoder, value: E) {
        val text = rawValue(value)
        if (text == null) encoder.refuseUnknownEntryInRequest(descriptor.serialName)
        encoder.encodeString(text.orEmpty())
    }
}

/** Like [OpenEnumSerializer], for an enum of numbers. Its unknown entry is written as a number that no entry has. */
public abstract class OpenNumberEnumSerializer<E : Enum<E>>(name: String, entries: List<E>, private val rawValue: (E) -> Int?) :
    KSerializer<E> {
    private val byRawValue = entries.associateBy { rawValue(it)?.toDouble() }

    final override val descriptor: SerialDescriptor = PrimitiveSerialDescriptor(name, PrimitiveKind.DOUBLE)

    final override fun deserialize(decoder: Decoder): E = byRawValue[decoder.decodeDouble()] ?: byRawValue.getValue(null)

    final override fun serialize(encoder: Encoder, value: E) {
        val number = rawValue(value)
        if (number == null) encoder.refuseUnknownEntryInRequest(descriptor.serialName)
        if (number == null) encoder.encodeDouble(NO_ENTRY) else encoder.encodeInt(number)
    }
}

private const val NO_ENTRY = -0.5

/** One case of an [OpenSealedSerializer], with the string, number or boolean [tag] that names it. */
public class Variant<T : Any>(internal val tag: Any, internal val type: KClass<T>, internal val serializer: KSerializer<T>)

/** Reads objects that the field [key] tells apart, and whose server may add variants: those are what [unknown] makes of the field's text. */
public abstract class OpenSealedSerializer<T : Any>(name: String, private val key: String, private val unknown: (String?) -> T) :
    KSerializer<T> {
    private val known by lazy { variants() }

    final override val descriptor: SerialDescriptor = describeKeys(name, listOf(key))

    /** Called once, when first needed, as a variant may hold this very type. */
    protected abstract fun variants(): List<Variant<out T>>

    /** The tag of a [value] that is no known variant, so that it is the same when it is read back. */
    protected open fun tagOfUnknown(value: T): String? = null

    final override fun deserialize(decoder: Decoder): T = decoder.rereading { fields ->
        val tag = fields.textOf(key)
        val variant = known.find { it.tag.toString() == tag }
        if (variant == null) unknown(tag) else fields.decode(variant.serializer, skippedKey = key)
    }

    final override fun serialize(encoder: Encoder, value: T) {
        val variant = known.find { it.type.isInstance(value) }
        val tag = when (val given = variant?.tag ?: tagOfUnknown(value)) {
            is Number -> JsonPrimitive(given)
            is Boolean -> JsonPrimitive(given)
            else -> JsonPrimitive(given?.toString())
        }
        encoder.encodeObjects(if (variant == null) emptyList() else listOf(variant.serializer to value), mapOf(key to tag))
    }
}

/** Reads one object into the several parts of a class that has more fields than a JVM constructor can take. */
public abstract class PartsSerializer<T>(private val name: String) : KSerializer<T> {
    private val serializers by lazy { parts() }

    final override val descriptor: SerialDescriptor by lazy { describeKeys(name, serializers.flatMap { it.descriptor.elementNames }) }

    /** The serializers of the parts, each of which skips the others' keys. */
    protected abstract fun parts(): List<KSerializer<*>>

    /** Makes the whole from its decoded [parts]. */
    protected abstract fun join(parts: List<Any?>): T

    /** The parts of [value], in their order. */
    protected abstract fun split(value: T): List<Any>

    final override fun deserialize(decoder: Decoder): T = decoder.rereading { fields -> join(serializers.map { fields.decode(it) }) }

    final override fun serialize(encoder: Encoder, value: T) {
        encoder.encodeObjects(serializers.zip(split(value)))
    }
}

/** The type of a field whose value is not read, such as the reference that closes a cycle. In JSON it is `{}`. */
@Serializable(with = Unread.Serializer::class)
public data object Unread {
    /** Takes any value. */
    public object Serializer : KSerializer<Unread> {
        override val descriptor: SerialDescriptor = describeKeys("dev.turbostream.generated.Unread", emptyList())

        override fun deserialize(decoder: Decoder): Unread = decoder.rereading { Unread }

        override fun serialize(encoder: Encoder, value: Unread) {
            encoder.encodeObjects(emptyList())
        }
    }
}

private fun describeKeys(name: String, keys: List<String>): SerialDescriptor = buildClassSerialDescriptor(name) {
    for (key in keys) element(key, JsonElement.serializer().descriptor, isOptional = true)
}

/** Writes one object with the fields of all [values], after [first]. */
private fun Encoder.encodeObjects(values: List<Pair<KSerializer<*>, Any>>, first: Map<String, JsonElement> = emptyMap()) {
    if (this !is JsonEncoder) throw SerializationException("A generated class of this kind can be written only as JSON")
    @Suppress("UNCHECKED_CAST")
    val objects = values.map { (serializer, value) -> json.encodeToJsonElement(serializer as KSerializer<Any>, value).jsonObject }
    encodeJsonElement(JsonObject(objects.fold(first) { all, fields -> all + fields }))
}
