package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.typed.JsonConverter
import dev.turbostream.internal.typed.JsonUse
import dev.turbostream.internal.typed.TypedRun
import dev.turbostream.internal.values.Document
import dev.turbostream.internal.values.layOut
import kotlinx.serialization.json.JsonElement

// All that the command, the generator and the Swift bridge read of a stream beyond what react-router does.

/** A dynamic [value] as a node. Parts that are the same instance are equal nodes. */
@InternalTurboStreamApi
public fun TurboStream.nodeOf(value: Any?): StreamNode {
    val located = layOut(value, settings)
    return StreamNode(located.document, located.ref)
}

/**
 * JSON for a person to read: a cycle and a promise without a value are marked, not refused.
 * With [onPromise], every promise is only marked, and handed to it.
 */
@InternalTurboStreamApi
public fun StreamNode.toReadableJson(quotesBigInts: Boolean = true, onPromise: ((PromiseNode) -> Unit)? = null): JsonElement = locked {
    val use = JsonUse.Showing(quotesBigInts, onPromise?.let { { document, cell -> it(PromiseNode(document, cell)) } })
    JsonConverter(TypedRun(document, origin = ""), use, depth = 0) { "$" }.convert(document, ref)
}

/** The number as it was written; null for NaN, the infinities and -0. */
@InternalTurboStreamApi
public fun StreamNode.numberText(): String? = locked {
    if (table.kindOf(ref) in SlotKind.INT..SlotKind.NUMBER) table.numberText(ref) else null
}

/** Only for the kind `Promise`. */
@InternalTurboStreamApi
public fun StreamNode.promise(): PromiseNode = locked { PromiseNode(document, table.promise(ref)) }

/** One promise of a stream. */
@InternalTurboStreamApi
public class PromiseNode internal constructor(private val document: Document, private val cell: PromiseCell) {
    public val id: Int get() = cell.id

    public val isPending: Boolean get() = document.lock.locked { cell.state == PromiseCell.State.Pending }

    /** Null unless it has resolved. */
    public val value: StreamNode? get() = contentIn(PromiseCell.State.Resolved)

    /** Null unless it was rejected. */
    public val reason: StreamNode? get() = contentIn(PromiseCell.State.Rejected)

    /** The [value] or the [reason] of a promise that has ended. Throws the fault, if one ended the stream first. */
    public fun outcome(): StreamNode = document.lock.locked {
        check(cell.state != PromiseCell.State.Pending) { "Promise $id is still pending" }
        val fault = cell.failure
        if (fault != null) throw fault
        StreamNode(document, cell.ref)
    }

    /** [listener] runs under the stream's lock. */
    public fun whenEnded(listener: () -> Unit) {
        document.lock.locked { cell.whenEnded(listener) }
    }

    private fun contentIn(state: PromiseCell.State): StreamNode? =
        document.lock.locked { if (cell.state == state) StreamNode(document, cell.ref) else null }
}
