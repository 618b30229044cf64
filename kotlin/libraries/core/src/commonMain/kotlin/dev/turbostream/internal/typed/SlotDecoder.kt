package dev.turbostream.internal.typed

import dev.turbostream.JsDate
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.double
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.values.Document
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.InternalSerializationApi
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.internal.AbstractPolymorphicSerializer
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.modules.SerializersModule
import kotlin.jvm.JvmField

/**
 * Reads one container of the slot table for a serializer, and the value of whichever element is selected.
 * There is one for each depth, used again for every container there.
 *
 * This class holds the paths that nearly every value takes. The rest are extensions, in the files beside it.
 */
@OptIn(ExperimentalSerializationApi::class)
internal class SlotDecoder(
    @JvmField val run: TypedRun,
    @JvmField val document: Document,
    @JvmField val parent: SlotDecoder?,
    @JvmField var depth: Int,
) : ElementDecoder() {
    enum class Mode { Value, Class, List, Map, Polymorphic }

    @JvmField val table: SlotTable = document.table

    @JvmField var mode: Mode = Mode.Value

    /** The container, its first reference, and how many elements it has. */
    @JvmField var slot: Int = -1

    @JvmField var start: Int = 0

    @JvmField var count: Int = 0

    /** The selected element, and its value. */
    @JvmField var index: Int = -1

    @JvmField var ref: Int = Sentinel.UNDEFINED

    /** For a class, the reference of each field, or [ABSENT]; for a polymorphic value, its name and itself. */
    @JvmField var fields: IntArray = NO_INTS

    @JvmField var plan: ClassPlan? = null

    /** The key that named the subclass of the selected value, which that subclass need not have. */
    @JvmField var skippedKey: String? = null

    /** Set while a nullable `JsPromise` is read, which must not be taken for null because its value is. */
    @JvmField var keepsPromise: Boolean = false

    /** The serializer that was last given the selected value. */
    @JvmField var reader: DeserializationStrategy<*>? = null

    /** Kept once it is known, as each promise in the container needs it. */
    @JvmField var containerPath: String? = null

    /** Whether a serializer may read every element in turn, without asking which comes next. */
    @JvmField var hasAllElements: Boolean = false

    var rootPath: LazyPath? = null
        private set

    private var child: SlotDecoder? = null
    private var nextIndex = 0
    private var collisions: CollisionGuard? = null

    override val json: Json get() = run.json
    override val serializersModule: SerializersModule get() = run.json.serializersModule

    val kind: Int get() = table.kindOf(ref)

    fun startAt(ref: Int, path: LazyPath? = null): SlotDecoder {
        this.ref = ref
        rootPath = path
        keepsPromise = false
        skippedKey = null
        return this
    }

    override fun moveTo(index: Int): SlotDecoder {
        this.index = index
        ref = if (mode == Mode.Class || mode == Mode.Polymorphic) fields[index] else elementAt(index)
        return this
    }

    private fun elementAt(index: Int): Int = if (index < count) table.refs[start + index] else fail("Expected more than $count elements")

    override fun decodeString(): String {
        if (!table.isString(ref)) return resolved().convertToString()
        val text = table.string(ref)
        run.expansion.spendOnText(text.length)
        return text
    }

    override fun decodeInt(): Int = if (kind == SlotKind.INT) table.starts[ref] else integer("Int", Int.MIN_VALUE, Int.MAX_VALUE)

    override fun decodeLong(): Long =
        if (kind == SlotKind.INT) table.starts[ref].toLong() else resolved().convertToLong("Long", allowsDate = true)

    override fun decodeShort(): Short = integer("Short", Short.MIN_VALUE.toInt(), Short.MAX_VALUE.toInt()).toShort()

    override fun decodeByte(): Byte = integer("Byte", Byte.MIN_VALUE.toInt(), Byte.MAX_VALUE.toInt()).toByte()

    override fun decodeDouble(): Double = when (kind) {
        SlotKind.INT -> table.starts[ref].toDouble()
        SlotKind.NUMBER -> table.double(ref)
        else -> resolved().convertToDouble("Double")
    }

    override fun decodeFloat(): Float = resolved().convertToFloat()

    override fun decodeBoolean(): Boolean = when (kind) {
        SlotKind.TRUE -> true
        SlotKind.FALSE -> false
        else -> resolved().convertToBoolean()
    }

    override fun decodeChar(): Char = resolved().convertToChar()

    override fun decodeEnum(enumDescriptor: SerialDescriptor): Int = enumIndex(enumDescriptor)

    override fun decodeInline(descriptor: SerialDescriptor): Decoder = if (isUnsigned(descriptor)) UnsignedDecoder(resolved()) else this

    override fun decodeJsonElement(): JsonElement = JsonConverter(run, jsonUse(), depth) { path() }.convert(document, ref)

    override fun decodeNull(): Nothing? = null

    override fun decodeNotNullMark(): Boolean = when (kind) {
        SlotKind.NULL, SlotKind.UNDEFINED -> false
        SlotKind.DATE -> !(table.literal(ref) as JsDate).timestamp.isNaN()
        in SlotKind.PROMISE..SlotKind.FALLBACK -> !standsForNull(ref, keepsPromise)
        else -> true
    }

    override fun <T : Any> decodeNullableSerializableElement(
        descriptor: SerialDescriptor,
        index: Int,
        deserializer: DeserializationStrategy<T?>,
        previousValue: T?,
    ): T? = if (moveTo(index).hasValueFor(deserializer)) decodeWith(deserializer) else null

    private fun hasValueFor(deserializer: DeserializationStrategy<*>): Boolean {
        if (kind >= SlotKind.PROMISE) keepsPromise = isPromise(deserializer.descriptor)
        return decodeNotNullMark() || deserializer.descriptor.isNullable
    }

    override fun <T> decodeSerializableValue(deserializer: DeserializationStrategy<T>): T = decodeWith(deserializer)

    /** Inline, as each frame that a level of nesting needs counts against a small stack. */
    @Suppress("NOTHING_TO_INLINE")
    private inline fun <T> decodeWith(deserializer: DeserializationStrategy<T>): T {
        val kind = kind
        return when {
            kind >= SlotKind.PROMISE -> decodeIndirect(deserializer)
            kind == SlotKind.DATE -> decodeDate(deserializer)
            kind >= SlotKind.ARRAY && run.expansion.isReusing -> decodeReusing(deserializer)
            else -> runSerializer(deserializer)
        }
    }

    @OptIn(InternalSerializationApi::class)
    @Suppress("NOTHING_TO_INLINE")
    inline fun <T> runSerializer(deserializer: DeserializationStrategy<T>): T {
        reader = deserializer
        val isUnnamed = deserializer is AbstractPolymorphicSerializer<*> && lacksSubclassName(deserializer.descriptor)
        return if (isUnnamed) decodeUnnamedSubclass(deserializer) else deserializer.deserialize(this)
    }

    fun <T> decodeReusing(deserializer: DeserializationStrategy<T>): T =
        run.expansion.reusing(table, ref, deserializer, depth) { runSerializer(deserializer) }

    override fun <T> decodeSerializableElement(
        descriptor: SerialDescriptor,
        index: Int,
        deserializer: DeserializationStrategy<T>,
        previousValue: T?,
    ): T {
        val value = moveTo(index).decodeWith(deserializer)
        collisions?.let { if (mode == Mode.List || index % 2 == 0) it.admit(value) }
        return value
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeDecoder {
        if (kind >= SlotKind.PROMISE) {
            val source = typedArrayFor(descriptor) ?: resolved()
            if (source !== this) return source.beginStructure(descriptor)
        }
        val inner = child ?: SlotDecoder(run, document, this, depth + 1).also { child = it }
        inner.open(descriptor, this)
        return inner
    }

    private fun open(descriptor: SerialDescriptor, outer: SlotDecoder) {
        val structure = descriptor.kind
        val found = outer.kind
        mode = when {
            structure === StructureKind.LIST -> if (found in SlotKind.ARRAY..SlotKind.SET) Mode.List else outer.mismatch("an array")
            structure === StructureKind.MAP -> if (outer.holdsMap(descriptor)) Mode.Map else outer.mismatch("an object or a Map")
            structure is PolymorphicKind -> outer.polymorphicMode(descriptor)
            else -> if (found == SlotKind.OBJECT) Mode.Class else outer.mismatch("an object for ${descriptor.serialName}")
        }
        // A subclass reads the same object as its polymorphic parent, so it adds no depth.
        depth = if (outer.mode == Mode.Polymorphic && mode == Mode.Class) outer.depth else outer.depth + 1
        slot = outer.ref
        start = table.starts[slot]
        count = table.ends[slot] - start
        index = -1
        nextIndex = 0
        skippedKey = null
        containerPath = null
        // Read in sequence, a polymorphic value would take two more stack frames.
        hasAllElements = mode == Mode.Class || mode == Mode.List
        if (depth > run.expansion.deepest) descend()
        run.expansion.spend(count)
        run.current = this
        collisions = if (count > CollisionGuard.SMALL && mode != Mode.Class) CollisionGuard.orNull(this, descriptor) else null
        if (mode == Mode.Class) bindFields(planFor(descriptor))
        if (mode == Mode.Polymorphic) bindSubclass(planFor(descriptor))
    }

    private fun descend() {
        if (depth > run.expansion.maxDepth) refuseDepth()
        run.expansion.deepest = depth
    }

    private fun planFor(descriptor: SerialDescriptor): ClassPlan {
        val last = plan
        return if (last != null && last.descriptor === descriptor) last else run.planFor(descriptor).also { plan = it }
    }

    override fun decodeSequentially(): Boolean = hasAllElements

    override fun decodeCollectionSize(descriptor: SerialDescriptor): Int = if (mode == Mode.Map) count / 2 else count

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int {
        if (mode == Mode.Class) {
            while (nextIndex < count && fields[nextIndex] == ABSENT) nextIndex++
        } else if (mode == Mode.Map && table.kindOf(slot) == SlotKind.OBJECT) {
            val type = descriptor.getElementDescriptor(1)
            while (nextIndex < count && nextIndex % 2 == 0 && standsForUndefined(elementAt(nextIndex + 1), type)) nextIndex += 2
        }
        if (nextIndex == count) return CompositeDecoder.DECODE_DONE
        // Some serializers go on to read the element as a plain value.
        moveTo(nextIndex)
        return nextIndex++
    }

    override fun endStructure(descriptor: SerialDescriptor) {
        if (mode == Mode.List && index < count - 1) refuseExtraElements()
        run.current = parent
    }
}

/** In place of a field's reference when the object gives it no value. */
internal const val ABSENT: Int = Int.MIN_VALUE
