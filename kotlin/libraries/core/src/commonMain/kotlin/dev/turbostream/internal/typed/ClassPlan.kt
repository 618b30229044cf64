package dev.turbostream.internal.typed

import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonClassDiscriminator
import kotlinx.serialization.json.JsonIgnoreUnknownKeys
import kotlinx.serialization.json.JsonNames
import kotlin.jvm.JvmField

internal const val UNKNOWN_FIELD = -1

/** How the names on the wire map to the elements of one class or enum. */
@OptIn(ExperimentalSerializationApi::class)
internal class ClassPlan(@JvmField val descriptor: SerialDescriptor, private val json: Json) {
    @JvmField val fieldCount: Int = descriptor.elementsCount

    @JvmField val skipsUnknownKeys: Boolean =
        json.configuration.ignoreUnknownKeys || descriptor.annotations.any { it is JsonIgnoreUnknownKeys }

    private val strategy = json.configuration.namingStrategy.takeIf { descriptor.kind == StructureKind.CLASS }
    private val ignoresCase = json.configuration.decodeEnumsCaseInsensitive && descriptor.kind == SerialKind.ENUM
    private val isRenamed = strategy != null || ignoresCase
    private var hasTypes = true
    private var otherNames: Map<String, Int>? = null

    // Objects of one class mostly list the same key slots in the same order, so each position remembers its last key.
    private var keysTable: SlotTable? = null

    @JvmField var lastKeys: IntArray = NO_INTS

    @JvmField var lastFields: IntArray = NO_INTS

    /** How many keys the last object had, if they named each field once and the others could be skipped; else -1. */
    @JvmField var regularKeyCount: Int = -1

    /** For a polymorphic class, the key that names the subclass. */
    val discriminator: String
        get() = descriptor.annotations.firstNotNullOfOrNull { (it as? JsonClassDiscriminator)?.discriminator }
            ?: json.configuration.classDiscriminator

    fun fitsAsBefore(table: SlotTable, keyCount: Int): Boolean = keyCount == regularKeyCount && keysTable === table

    /** Readies [lastKeys] for an object of [keyCount] keys. */
    fun prepare(table: SlotTable, keyCount: Int) {
        regularKeyCount = -1
        if (keysTable === table && lastKeys.size >= keyCount) return
        keysTable = table
        lastKeys = IntArray(keyCount) { -1 }
        lastFields = IntArray(keyCount)
    }

    /** The field that the key in [keySlot] names, which is at [position] in the object that was prepared for. */
    fun fieldAt(position: Int, keySlot: Int): Int {
        if (lastKeys[position] != keySlot) {
            lastFields[position] = indexOf(checkNotNull(keysTable).string(keySlot))
            lastKeys[position] = keySlot
        }
        return lastFields[position]
    }

    fun indexOf(name: String): Int {
        // Hashing a huge key again for each object that uses it would be slow.
        if (name.length > LONG_NAME && (0 until fieldCount).all { wireName(it).length < name.length }) return UNKNOWN_FIELD
        if (!isRenamed) {
            val index = descriptor.getElementIndex(name)
            if (index >= 0 || !json.configuration.useAlternativeNames) return maxOf(index, UNKNOWN_FIELD)
        }
        val names = otherNames ?: collectOtherNames().also { otherNames = it }
        return names[fold(name)] ?: UNKNOWN_FIELD
    }

    /** Null for a serializer made by `@Serializer(forClass)`, which does not describe its fields. */
    fun typeOf(field: Int): SerialDescriptor? = try {
        if (hasTypes) descriptor.getElementDescriptor(field) else null
    } catch (_: IndexOutOfBoundsException) {
        hasTypes = false
        null
    }

    fun wireName(index: Int): String = descriptor.getElementName(index).let { strategy?.serialNameForJson(descriptor, index, it) ?: it }

    /** How many fields the object in [slot] supplies, or -1 if it lacks one that has no default and is not nullable. */
    fun countFields(table: SlotTable, slot: Int): Int {
        val isPresent = BooleanArray(fieldCount)
        for (index in table.starts[slot] until table.ends[slot] step 2) {
            val field = indexOf(table.string(table.refs[index]))
            if (field >= 0 && table.kindOf(table.refs[index + 1]) != SlotKind.UNDEFINED) isPresent[field] = true
        }
        fun mayBeAbsent(field: Int): Boolean = descriptor.isElementOptional(field) || typeOf(field)?.isNullable == true
        val isComplete = isPresent.indices.all { isPresent[it] || mayBeAbsent(it) }
        return if (isComplete) isPresent.count { it } else -1
    }

    private fun collectOtherNames(): Map<String, Int> = buildMap {
        for (index in 0 until fieldCount) {
            val aliases = descriptor.getElementAnnotations(index).filterIsInstance<JsonNames>().flatMap { it.names.asList() }
            for (name in if (isRenamed) aliases + wireName(index) else aliases) {
                val earlier = put(fold(name), index) ?: continue
                val both = "${descriptor.getElementName(earlier)} and ${descriptor.getElementName(index)}"
                throw SerializationException("In ${descriptor.serialName}, $both both answer to the name ${quoted(fold(name))}")
            }
        }
    }

    private fun fold(name: String): String = if (ignoresCase) name.lowercase() else name
}

private const val LONG_NAME = 1024

internal val NO_INTS: IntArray = IntArray(0)
