package dev.turbostream.internal.typed

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.AbstractDecoder
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.modules.SerializersModule

/** By name, as touching the unsigned types' serializers would load a dozen classes that most apps never need. */
internal fun isUnsigned(descriptor: SerialDescriptor): Boolean = when (descriptor.serialName) {
    "kotlin.UInt", "kotlin.ULong", "kotlin.UShort", "kotlin.UByte" -> true
    else -> false
}

@OptIn(ExperimentalSerializationApi::class)
internal class UnsignedDecoder(private val source: SlotDecoder) : AbstractDecoder() {
    override val serializersModule: SerializersModule get() = source.serializersModule

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int = CompositeDecoder.DECODE_DONE

    override fun decodeByte(): Byte = read("UByte") { it.toUByteOrNull() }.toByte()

    override fun decodeShort(): Short = read("UShort") { it.toUShortOrNull() }.toShort()

    override fun decodeInt(): Int = read("UInt") { it.toUIntOrNull() }.toInt()

    override fun decodeLong(): Long = read("ULong") { it.toULongOrNull() }.toLong()

    private fun <T> read(type: String, parse: (String) -> T?): T = source.integerText(LONG_DIGITS)?.let(parse) ?: source.mismatch(type)
}
