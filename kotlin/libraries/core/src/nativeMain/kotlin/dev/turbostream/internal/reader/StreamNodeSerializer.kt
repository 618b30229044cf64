package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.typed.SlotDecoder
import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder

/** Leaves a value as it is in its stream, for Swift to decode. */
@InternalTurboStreamApi
public object StreamNodeSerializer : KSerializer<StreamNode> {
    override val descriptor: SerialDescriptor = buildClassSerialDescriptor("dev.turbostream.StreamNode")

    override fun deserialize(decoder: Decoder): StreamNode = with(decoder as SlotDecoder) { StreamNode(document, ref) }

    override fun serialize(encoder: Encoder, value: StreamNode): Unit = error("A stream's value is not written.")
}
