package dev.turbostream.generated

import dev.turbostream.internal.typed.rereading
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.builtins.nullable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder

/** Reads what `condition && value` gives: `false` is null, and in place of an object or a collection so are `""` and `0`. */
@OptIn(ExperimentalSerializationApi::class)
public abstract class FalseAsNullSerializer<T : Any>(content: () -> KSerializer<T>) : KSerializer<T?> {
    // Lazy, as the content may be the very class that has this field.
    private val serializer by lazy { content().nullable }

    final override val descriptor: SerialDescriptor get() = serializer.descriptor

    final override fun deserialize(decoder: Decoder): T? = decoder.rereading { value ->
        val isFalsy = value.isFalse || (descriptor.kind !is PrimitiveKind && value.primitiveText in listOf("", "0"))
        if (isFalsy) null else value.decodeValue(serializer)
    }

    final override fun serialize(encoder: Encoder, value: T?) {
        encoder.encodeSerializableValue(serializer, value)
    }
}
