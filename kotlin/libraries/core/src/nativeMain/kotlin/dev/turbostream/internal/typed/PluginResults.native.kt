package dev.turbostream.internal.typed

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer

/** Goes by names, as a release build does not check generic casts: any value would pass for any class, and corrupt memory. */
@OptIn(ExperimentalSerializationApi::class)
internal actual fun isOfClass(value: Any, deserializer: DeserializationStrategy<*>, module: SerializersModule): Boolean {
    val descriptor = deserializer.descriptor
    val listsSubclasses = descriptor.kind == PolymorphicKind.SEALED && descriptor.elementsCount == 2
    val subclasses = if (listsSubclasses) descriptor.getElementDescriptor(1).elementNames else emptyList()
    val accepted = listOf(descriptor.serialName.removeSuffix("?")) + subclasses
    if (value::class.qualifiedName in accepted) return true
    val ownName = runCatching { module.serializer(value::class, emptyList(), isNullable = false).descriptor.serialName }.getOrNull()
    return (ownName ?: value::class.simpleName) in accepted
}
