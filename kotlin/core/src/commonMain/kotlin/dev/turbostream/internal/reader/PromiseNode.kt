package dev.turbostream.internal.reader

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.values.Document

/** One promise of a stream. */
@InternalTurboStreamApi
public class PromiseNode internal constructor(private val document: Document, private val cell: PromiseCell) {
    public val id: Int get() = cell.id

    /** Null unless it has resolved. */
    public val value: StreamNode? get() = contentIn(PromiseCell.State.Resolved)

    /** Null unless it was rejected. */
    public val reason: StreamNode? get() = contentIn(PromiseCell.State.Rejected)

    /** [listener] runs under the stream's lock, with the value or the reason, or with the fault that ended the stream. */
    public fun whenEnded(listener: (outcome: Result<StreamNode>, isRejected: Boolean) -> Unit) {
        document.lock.locked {
            cell.whenEnded {
                val outcome = cell.failure?.let { Result.failure(it) } ?: Result.success(StreamNode(document, cell.ref))
                listener(outcome, cell.state == PromiseCell.State.Rejected)
            }
        }
    }

    private fun contentIn(state: PromiseCell.State): StreamNode? =
        document.lock.locked { if (cell.state == state) StreamNode(document, cell.ref) else null }
}
