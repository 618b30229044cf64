package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsTagged
import dev.turbostream.Limits
import dev.turbostream.TurboStream
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.numberText
import dev.turbostream.internal.table.tagOf
import dev.turbostream.internal.values.Document
import dev.turbostream.internal.values.layOut

// All that the command, the generator and the Swift bridge read of a stream beyond what react-router does.

/** A dynamic [value] as a node. Parts that are the same instance are equal nodes. */
@InternalTurboStreamApi
public fun TurboStream.nodeOf(value: Any?): StreamNode {
    val located = layOut(value, settings)
    return StreamNode(located.document, located.ref)
}

@InternalTurboStreamApi
public val StreamNode.limits: Limits get() = document.settings.limits

/** How many slots the whole stream has so far. */
@InternalTurboStreamApi
public val StreamNode.streamSize: Int get() = locked { table.size }

/** The number as it was written; null for NaN, the infinities and -0. */
@InternalTurboStreamApi
public fun StreamNode.numberText(): String? = locked {
    if (table.kindOf(ref) in SlotKind.INT..SlotKind.NUMBER) table.numberText(ref) else null
}

/** What the format's plugin makes of this tagged value; null if none reads it. */
@InternalTurboStreamApi
public fun StreamNode.pluginResult(): StreamNode? = locked {
    if (table.tagOf(ref) !in document.settings.tags) return null
    val result = document.values.valueOf(ref)
    if (result is JsTagged) return null
    val located = layOut(result, document.settings, document.lock)
    StreamNode(located.document, located.ref)
}

/** Only for the kind `Promise`. */
@InternalTurboStreamApi
public fun StreamNode.promise(): PromiseNode = locked { PromiseNode(document, table.promise(ref)) }

/** One promise of a stream. */
@InternalTurboStreamApi
public class PromiseNode internal constructor(private val document: Document, private val cell: PromiseCell) {
    public val id: Int get() = cell.id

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
