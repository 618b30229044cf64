package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.scramble
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.typed.ClassPlan
import dev.turbostream.internal.typed.TypedRun
import dev.turbostream.internal.values.Document
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor

/** What a [StreamNode] is. A `Literal` is one of the `Js*` values or an error, and an `Instance` wraps the fields of a class. */
@InternalTurboStreamApi
public enum class NodeKind { Undefined, Null, Boolean, Number, String, Literal, Array, Set, Object, Map, Promise, Instance, Tagged }

/**
 * One value of a stream, not yet built. It lets an envelope be opened, and only its content decoded. Safe on any thread.
 * Two are equal if they are the same slot.
 */
@InternalTurboStreamApi
public class StreamNode internal constructor(internal val document: Document, internal val ref: Int) {
    internal val table: SlotTable get() = document.table

    public val kind: NodeKind
        get() = when (locked { table.kindOf(ref) }) {
            SlotKind.UNDEFINED, SlotKind.FALLBACK -> NodeKind.Undefined
            SlotKind.NULL -> NodeKind.Null
            SlotKind.TRUE, SlotKind.FALSE -> NodeKind.Boolean
            SlotKind.INT, SlotKind.NUMBER, SlotKind.SPECIAL_NUMBER -> NodeKind.Number
            SlotKind.ASCII, SlotKind.UTF8, SlotKind.ESCAPED -> NodeKind.String
            SlotKind.ARRAY -> NodeKind.Array
            SlotKind.SET -> NodeKind.Set
            SlotKind.OBJECT -> NodeKind.Object
            SlotKind.MAP -> NodeKind.Map
            SlotKind.PROMISE -> NodeKind.Promise
            SlotKind.CLASS_INSTANCE -> NodeKind.Instance
            SlotKind.TAGGED -> NodeKind.Tagged
            else -> NodeKind.Literal
        }

    /** The tag, if this is a plugin's value. */
    public fun tag(): String? = locked { if (table.kindOf(ref) >= SlotKind.TAGGED) table.tagOf(ref) else null }

    /** A container's items, with keys and values in turn, or a plugin value's arguments. */
    public fun parts(): List<StreamNode> = locked {
        if (!SlotKind.hasReferences(table.kindOf(ref))) return emptyList()
        (table.starts[ref] until table.ends[ref]).map { StreamNode(document, table.refs[it]) }
    }

    /** The fields in wire order, if this is an object. */
    public fun fields(): Map<String, StreamNode>? = locked {
        if (table.kindOf(ref) != SlotKind.OBJECT) return null
        document.values.mapFields(ref) { StreamNode(document, it) }
    }

    /** The text, if this is a string. */
    public fun text(): String? = locked { if (table.isString(ref)) table.string(ref) else null }

    /** The value, if this is a small whole number. */
    public fun int(): Int? = locked { if (table.kindOf(ref) == SlotKind.INT) table.starts[ref] else null }

    public fun value(): Any? = locked { document.values.valueOf(ref) }

    /** [origin] says where the value comes from, for error messages. */
    public fun <T> decode(deserializer: DeserializationStrategy<T>, origin: String = "", path: String = "$"): T =
        locked { TypedRun(document, origin).decodeRoot(ref, deserializer, path) }

    /** How many fields of the class this object has, or -1 if it is no object or lacks one that the class requires. */
    public fun countFieldsOf(descriptor: SerialDescriptor): Int = locked {
        val slot = if (table.kindOf(ref) == SlotKind.CLASS_INSTANCE) table.refs[table.starts[ref]] else ref
        if (table.kindOf(slot) != SlotKind.OBJECT) return -1
        ClassPlan(descriptor, document.settings.json).countFields(table, slot)
    }

    override fun equals(other: Any?): Boolean = other is StreamNode && document === other.document && ref == other.ref

    override fun hashCode(): Int = scramble(ref) xor document.hashCode()

    internal inline fun <T> locked(action: () -> T): T = document.lock.locked(action)
}
