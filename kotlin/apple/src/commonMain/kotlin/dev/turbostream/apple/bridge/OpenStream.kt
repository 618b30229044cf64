@file:OptIn(ExperimentalForeignApi::class)

package dev.turbostream.apple.bridge

import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.PromiseNode
import dev.turbostream.internal.reader.SlotBatch
import dev.turbostream.internal.reader.SlotExport
import dev.turbostream.internal.reader.StreamNode
import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.coroutines.Job
import kotlinx.serialization.Serializable
import kotlin.concurrent.Volatile

/** The lengths of a batch's arrays, in their order in memory. All but [text] hold 32-bit numbers. */
@Serializable
internal class BatchSizes(val slots: Int, val extraSlots: Int, val refs: Int, val text: Int, val limits: DecodingLimits)

@Serializable
internal class DecodingLimits(val maxDepth: Int, val maxExpandedValues: Int, val maxExpansionFactor: Int)

/** A stream whose slots Swift reads. Swift asks for one batch at a time. */
internal class OpenStream(node: StreamNode) {
    private val export = SlotExport(node)

    @Volatile private var uncopied: SlotBatch? = null

    fun refOf(node: StreamNode): Int = export.refOf(node)

    fun newSlots(): BatchSizes? {
        uncopied = export.nextBatch()
        val limits = export.limits.run { DecodingLimits(maxDepth, maxExpandedValues, maxExpansionFactor) }
        return uncopied?.run { BatchSizes(counts[0], counts[1], counts[2], textSize, limits) }
    }

    fun copySlots(target: COpaquePointer?, size: Int) {
        checkNotNull(uncopied).copyTo(target, size)
        uncopied = null
    }

    /** The reference of the value of the promise in [slot], or null while it is pending. Throws if it has failed. */
    fun promiseState(slot: Int): Int? {
        val promise = export.promiseAt(slot)
        return if (promise.isPending) null else refOf(valueOf(promise))
    }

    suspend fun awaitEndOfPromise(slot: Int) {
        val ended = Job()
        export.promiseAt(slot).whenEnded { ended.complete() }
        ended.join()
    }

    private fun valueOf(ended: PromiseNode): StreamNode = ended.value ?: throw rejectionOf(ended.outcome().value())

    private fun rejectionOf(reason: Any?): TurboStreamJsError =
        reason as? TurboStreamJsError ?: TurboStreamJsError("A promise was rejected with ${printable(reason.toString(), 200)}", null)
}
