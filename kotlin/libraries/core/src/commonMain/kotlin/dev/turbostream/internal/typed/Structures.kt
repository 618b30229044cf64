package dev.turbostream.internal.typed

import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.json.JsonTransformingSerializer

/** Applies the rules for absent, undefined and coerced values. Returns the reference to read, or [ABSENT] for the default. */
internal fun SlotDecoder.resolveField(plan: ClassPlan, field: Int, value: Int): Int {
    val isAbsent = value == ABSENT
    if (!isAbsent && !countsAsAbsent(plan, field, value)) return value
    if (plan.descriptor.isElementOptional(field)) return ABSENT
    val mayBeNull = plan.typeOf(field)?.isNullable ?: !isAbsent
    return if (mayBeNull && !(isAbsent && json.configuration.explicitNulls)) Sentinel.UNDEFINED else ABSENT
}

/** Whether [value] is undefined, or is one that `coerceInputValues` replaces with the default. */
internal fun SlotDecoder.countsAsAbsent(plan: ClassPlan, field: Int, value: Int): Boolean {
    val kind = table.kindOf(value)
    if (!run.coercesInputValues && kind < SlotKind.PROMISE) return kind == SlotKind.UNDEFINED
    val type = plan.typeOf(field)
    if (standsForUndefined(value, type)) return true
    if (!run.coercesInputValues || type == null) return false

    val hasDefault = plan.descriptor.isElementOptional(field)
    if (hasDefault && !type.isNullable && standsForNull(value, isPromise(type))) return true
    if (type.kind != SerialKind.ENUM || !(hasDefault || (type.isNullable && !json.configuration.explicitNulls))) return false
    ref = document.unwrap(value, isPromise(type))
    val name = if (this.kind == SlotKind.TAGGED) possibleNullOf(ref, keepsPromise = false) as? String else stringOrNull()
    return name != null && run.planFor(type).indexOf(name) == UNKNOWN_FIELD
}

internal fun SlotDecoder.checkUnknownKey(plan: ClassPlan, key: Int, value: Int) {
    val name = table.string(key)
    if (name == parent?.skippedKey || table.kindOf(value) == SlotKind.UNDEFINED) return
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

/** Only Json's own serializers keep the tree that they are given. Any other goes on to decode it. */
internal fun SlotDecoder.jsonUse(): JsonUse {
    val isJsons = reader?.descriptor?.serialName?.startsWith("kotlinx.serialization.json.") != false
    return if (isJsons && reader !is JsonTransformingSerializer<*>) JsonUse.Keeping else JsonUse.Decoding
}
