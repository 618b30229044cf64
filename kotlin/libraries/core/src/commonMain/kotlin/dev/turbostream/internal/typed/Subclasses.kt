package dev.turbostream.internal.typed

import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.typed.SlotDecoder.Mode
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.InternalSerializationApi
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.internal.AbstractPolymorphicSerializer

internal fun SlotDecoder.polymorphicMode(descriptor: SerialDescriptor): Mode = when {
    json.configuration.useArrayPolymorphism -> if (kind == SlotKind.ARRAY) Mode.List else mismatch("an array of a name and a value")
    kind == SlotKind.OBJECT -> Mode.Polymorphic
    else -> mismatch("an object for ${descriptor.serialName}")
}

/** Presents an object as polymorphic serializers expect it: the subclass's name, and then the object itself. */
internal fun SlotDecoder.bindSubclass(plan: ClassPlan) {
    skippedKey = plan.discriminator
    fields = intArrayOf(valueOfKey(slot, plan.discriminator), slot)
    count = 2
}

internal fun SlotDecoder.valueOfKey(slot: Int, key: String): Int {
    val position = (table.ends[slot] - 2 downTo table.starts[slot] step 2).firstOrNull { table.string(table.refs[it]) == key }
    return if (position == null) Sentinel.UNDEFINED else table.refs[position + 1]
}

internal fun SlotDecoder.lacksSubclassName(descriptor: SerialDescriptor): Boolean {
    val target = document.unwrap(ref, keepsPromise = false)
    if (table.kindOf(target) != SlotKind.OBJECT || json.configuration.useArrayPolymorphism) return false
    return standsForNull(valueOfKey(target, run.planFor(descriptor).discriminator), keepsPromise = false)
}

/** Looks up the default subclass with a null name, as Json does. The polymorphic serializer itself cannot read a null name. */
@OptIn(InternalSerializationApi::class)
internal fun <T> SlotDecoder.decodeUnnamedSubclass(deserializer: DeserializationStrategy<T>): T {
    val descriptor = deserializer.descriptor
    val subclass = (deserializer as AbstractPolymorphicSerializer<*>).findPolymorphicSerializerOrNull(this, null)
        ?: fail("Expected the key ${quoted(run.planFor(descriptor).discriminator)} to name a subclass of ${descriptor.serialName}")
    val inner = beginStructure(descriptor)
    val value = inner.decodeSerializableElement(descriptor, 1, subclass)
    inner.endStructure(descriptor)
    @Suppress("UNCHECKED_CAST")
    return value as T
}
