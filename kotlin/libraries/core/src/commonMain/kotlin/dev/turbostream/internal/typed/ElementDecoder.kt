package dev.turbostream.internal.typed

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SealedSerializationApi
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.json.JsonDecoder

/** Reads an element by moving to it and reading it as a value. `AbstractDecoder` would not pass the index on. */
@OptIn(SealedSerializationApi::class, ExperimentalSerializationApi::class)
internal abstract class ElementDecoder : JsonDecoder {
    protected abstract fun moveTo(index: Int): ElementDecoder

    final override fun decodeBooleanElement(descriptor: SerialDescriptor, index: Int): Boolean = moveTo(index).decodeBoolean()

    final override fun decodeByteElement(descriptor: SerialDescriptor, index: Int): Byte = moveTo(index).decodeByte()

    final override fun decodeShortElement(descriptor: SerialDescriptor, index: Int): Short = moveTo(index).decodeShort()

    final override fun decodeIntElement(descriptor: SerialDescriptor, index: Int): Int = moveTo(index).decodeInt()

    final override fun decodeLongElement(descriptor: SerialDescriptor, index: Int): Long = moveTo(index).decodeLong()

    final override fun decodeFloatElement(descriptor: SerialDescriptor, index: Int): Float = moveTo(index).decodeFloat()

    final override fun decodeDoubleElement(descriptor: SerialDescriptor, index: Int): Double = moveTo(index).decodeDouble()

    final override fun decodeCharElement(descriptor: SerialDescriptor, index: Int): Char = moveTo(index).decodeChar()

    final override fun decodeStringElement(descriptor: SerialDescriptor, index: Int): String = moveTo(index).decodeString()

    final override fun decodeInlineElement(descriptor: SerialDescriptor, index: Int): Decoder =
        moveTo(index).decodeInline(descriptor.getElementDescriptor(index))
}
