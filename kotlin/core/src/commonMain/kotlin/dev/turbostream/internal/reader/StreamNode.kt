package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.typed.ClassPlan
import dev.turbostream.internal.typed.JsonConverter
import dev.turbostream.internal.typed.JsonUse
import dev.turbostream.internal.typed.TypedRun
import dev.turbostream.internal.values.Document
import dev.turbostream.rejectionOf
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonPrimitive

/** One value of a stream, not yet built. It lets an envelope be opened, and only its content decoded. Safe on any thread. */
@InternalTurboStreamApi
public class StreamNode internal constructor(internal val document: Document, internal val ref: Int) {
    private val table get() = document.table

    public val isUndefined: Boolean get() = locked { table.kindOf(ref) == SlotKind.UNDEFINED }

    public val isNullOrUndefined: Boolean get() = locked { table.kindOf(ref).let { it == SlotKind.NULL || it == SlotKind.UNDEFINED } }

    /** The tag, if this is a plugin's value. */
    public fun tag(): String? = locked { if (table.kindOf(ref) >= SlotKind.TAGGED) table.tagOf(ref) else null }

    /** A plugin value's arguments. */
    public fun arguments(): List<StreamNode> = locked {
        if (table.kindOf(ref) < SlotKind.TAGGED) return emptyList()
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

    /**
     * JSON for a person to read: a cycle and a promise without a value are marked, not refused.
     * With [onPromise], every promise is only marked, and handed to it.
     */
    public fun toReadableJson(onPromise: ((PromiseNode) -> Unit)? = null): JsonElement =
        toJson(JsonUse.Reading) { promise -> onPromise?.let { JsonPrimitive("[Promise ${promise.id}]").apply { it(promise) } } }

    /** JSON for Swift. [markFor] gives what stands for a promise, or null for the value of one that has resolved. */
    public fun toBridgeJson(markFor: (PromiseNode) -> JsonElement?): JsonElement = toJson(JsonUse.Bridging, markFor)

    private fun toJson(use: JsonUse, markFor: (PromiseNode) -> JsonElement?): JsonElement = locked {
        val converter =
            JsonConverter(TypedRun(document, ""), use, depth = 0, { source, cell -> markFor(PromiseNode(source, cell)) }) { "$" }
        converter.convert(document, ref)
    }

    /** How many fields of the class this object has, or -1 if it is no object or lacks one that the class requires. */
    public fun countFieldsOf(descriptor: SerialDescriptor): Int = locked {
        val slot = if (table.kindOf(ref) == SlotKind.CLASS_INSTANCE) table.refs[table.starts[ref]] else ref
        if (table.kindOf(slot) != SlotKind.OBJECT) return -1
        ClassPlan(descriptor, document.settings.json).countFields(table, slot)
    }

    private inline fun <T> locked(action: () -> T): T = document.lock.locked(action)
}

/** One promise of a stream. */
@InternalTurboStreamApi
public class PromiseNode internal constructor(private val document: Document, private val cell: PromiseCell) {
    public val id: Int get() = cell.id

    public val isResolved: Boolean get() = document.lock.locked { cell.state == PromiseCell.State.Resolved }

    /** [listener] runs under the stream's lock, with the value or the reason, or with the fault that ended the stream. */
    public fun whenEnded(listener: (outcome: Result<StreamNode>, isRejected: Boolean) -> Unit) {
        document.lock.locked {
            cell.whenEnded {
                val outcome = cell.failure?.let { Result.failure(it) } ?: Result.success(StreamNode(document, cell.ref))
                listener(outcome, cell.state == PromiseCell.State.Rejected)
            }
        }
    }
}

/** What `await` throws for a promise that was rejected with this value. */
@InternalTurboStreamApi
public fun StreamNode.asRejection(): TurboStreamJsError = rejectionOf(value())
