package dev.turbostream.internal.typed

import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.values.layOut
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind

/**
 * React Router sends a `Uint8Array` and its kin as a class instance with the keys "0", "1" and so on. If the selected value
 * is one and a list is wanted, this is a decoder of its numbers as an array.
 */
internal fun SlotDecoder.typedArrayFor(descriptor: SerialDescriptor): SlotDecoder? {
    if (descriptor.kind != StructureKind.LIST) return null
    val instance = document.unwrap(ref, keepsPromise = false, keepsInstance = true)
    if (table.kindOf(instance) != SlotKind.CLASS_INSTANCE) return null
    val slot = table.refs[table.starts[instance]]
    if (table.kindOf(slot) != SlotKind.OBJECT) return null

    // A Kotlin Byte holds the same eight bits with a sign.
    val wantsBytes = descriptor.getElementDescriptor(0).kind == PrimitiveKind.BYTE
    val start = table.starts[slot]
    val numbers = List((table.ends[slot] - start) / 2) { index ->
        val value = table.refs[start + 2 * index + 1]
        val kind = table.kindOf(value)
        val isNumber = kind == SlotKind.INT || kind == SlotKind.NUMBER || kind == SlotKind.SPECIAL_NUMBER || kind == SlotKind.BIGINT
        if (!isNumber || table.string(table.refs[start + 2 * index]) != index.toString()) return null
        val isHighByte = wantsBytes && kind == SlotKind.INT && table.starts[value] in 128..255
        if (isHighByte) table.starts[value] - 256 else document.values.valueOf(value)
    }
    run.expansion.spend(numbers.size)
    val array = layOut(numbers, document.settings, document.lock)
    return SlotDecoder(run, array.document, this, depth).startAt(array.ref)
}
