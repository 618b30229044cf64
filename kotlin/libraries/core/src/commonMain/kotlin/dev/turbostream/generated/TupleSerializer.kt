package dev.turbostream.generated

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeCollection
import kotlinx.serialization.json.JsonElement

/** Reads an array whose items have different types into a class. Items that the server adds at its end are skipped. */
@OptIn(ExperimentalSerializationApi::class)
public abstract class TupleSerializer<T>(private val name: String) : KSerializer<T> {
    private val serializers by lazy { parts() }

    final override val descriptor: SerialDescriptor = SerialDescriptor(name, ListSerializer(JsonElement.serializer()).descriptor)

    /** The serializers of the items. */
    protected abstract fun parts(): List<KSerializer<*>>

    /** Makes the class from its decoded items. */
    protected abstract fun join(parts: List<Any?>): T

    /** The items of [value], in their order. */
    protected abstract fun split(value: T): List<Any?>

    final override fun deserialize(decoder: Decoder): T = decoder.decodeStructure(descriptor) {
        val items = ArrayList<Any?>()
        while (true) {
            val index = decodeElementIndex(descriptor)
            if (index == CompositeDecoder.DECODE_DONE) break
            items.add(decodeSerializableElement(descriptor, index, serializers.getOrElse(index) { Unread.Serializer }))
        }
        val needed = serializers.indexOfLast { !it.descriptor.isNullable } + 1
        if (items.size < needed) throw SerializationException("Expected $needed items for $name but found ${items.size}")
        join(List(serializers.size) { items.getOrNull(it) })
    }

    @Suppress("UNCHECKED_CAST")
    final override fun serialize(encoder: Encoder, value: T) {
        encoder.encodeCollection(descriptor, split(value)) { index, item ->
            encodeSerializableElement(descriptor, index, serializers[index] as KSerializer<Any?>, item)
        }
    }
}
