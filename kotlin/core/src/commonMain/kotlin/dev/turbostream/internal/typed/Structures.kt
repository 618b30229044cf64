package dev.turbostream.internal.typed

import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.typed.SlotDecoder.Mode
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind

/** Applies the rules for absent, undefined and coerced values. Returns the reference to read, or [ABSENT] for the default. */
internal fun SlotDecoder.settleField(plan: ClassPlan, field: Int, value: Int): Int {
    val descriptor = plan.descriptor
    val isAbsent = value == ABSENT
    if (isAbsent || standsForUndefined(value, descriptor, field)) {
        if (descriptor.isElementOptional(field)) return ABSENT
        val type = descriptor.getElementDescriptor(field)
        return if (type.isNullable && !(isAbsent && json.configuration.explicitNulls)) Sentinel.UNDEFINED else ABSENT
    }
    if (!run.coercesInputValues) return value

    val type = descriptor.getElementDescriptor(field)
    val hasDefault = descriptor.isElementOptional(field)
    if (hasDefault && !type.isNullable && standsForNull(value, isPromise(type))) return ABSENT
    if (type.kind == SerialKind.ENUM && table.isString(value) && run.planFor(type).indexOf(table.string(value)) == UNKNOWN_FIELD) {
        if (hasDefault) return ABSENT
        if (type.isNullable && !json.configuration.explicitNulls) return Sentinel.NULL
    }
    return value
}

internal fun SlotDecoder.checkUnknownKey(plan: ClassPlan, key: Int, value: Int) {
    val name = table.string(key)
    val namedSubclass = parent?.takeIf { it.mode == Mode.Polymorphic }?.discriminator
    if (name == namedSubclass || table.kindOf(value) == SlotKind.UNDEFINED) return
    fail(
        "${plan.descriptor.serialName} has no field for the key ${quoted(name)}",
        "Set ignoreUnknownKeys = true in TurboStream { } to skip it",
    )
}

/** Json writes a map whose keys are classes as one flat array. */
internal fun SlotDecoder.holdsMap(descriptor: SerialDescriptor): Boolean = when (kind) {
    SlotKind.OBJECT, SlotKind.MAP -> true

    SlotKind.ARRAY -> {
        val key = generateSequence(descriptor.getElementDescriptor(0)) { if (it.isInline) it.getElementDescriptor(0) else null }.last()
        val isStructured = key.kind !is PrimitiveKind && key.kind != SerialKind.ENUM
        json.configuration.allowStructuredMapKeys && isStructured && (table.ends[ref] - table.starts[ref]) % 2 == 0
    }

    else -> false
}

internal fun SlotDecoder.polymorphicMode(descriptor: SerialDescriptor): Mode = when {
    json.configuration.useArrayPolymorphism -> if (kind == SlotKind.ARRAY) Mode.List else mismatch("an array of a name and a value")
    kind == SlotKind.OBJECT -> Mode.Polymorphic
    else -> mismatch("an object for ${descriptor.serialName}")
}

/** Presents an object as polymorphic serializers expect it: the subclass's name, and then the object itself. */
internal fun SlotDecoder.bindSubclass(plan: ClassPlan) {
    val key = plan.discriminator
    val position = (start + count - 2 downTo start step 2).firstOrNull { table.string(table.refs[it]) == key }
    discriminator = key
    fields = intArrayOf(if (position == null) Sentinel.UNDEFINED else table.refs[position + 1], slot)
    count = 2
}
