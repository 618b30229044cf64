package dev.turbostream.internal.typed

import dev.turbostream.JsPromise
import dev.turbostream.internal.base.IdentityMap
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.values.Document
import dev.turbostream.rejectionOf
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.completeWith
import kotlinx.serialization.DeserializationStrategy

/** The promises of one [TypedRun]. Each is decoded once for each type that it is read as, when it ends. */
internal class TypedPromises(private val run: TypedRun) {
    private class Entry<T>(
        val owner: TypedPromises,
        val source: Document,
        val cell: PromiseCell,
        val deserializer: DeserializationStrategy<T>,
        val path: LazyPath,
        val otherType: Entry<*>?,
        /** How many of the promises that lead to this one, itself included, had been read before with another serializer. */
        val repeats: Int,
    ) {
        val deferred: CompletableDeferred<T> = CompletableDeferred()
        val promise: JsPromise<T> = JsPromise(deferred)

        /** One that has already ended is completed by the call that makes it, before anything can await it. */
        val mayBeAwaited: Boolean = cell.state == PromiseCell.State.Pending
    }

    /** Most promises are read by one run, which keeps its entry in the cell. This holds those whose cell was taken. */
    private val otherEntries = IdentityMap<Entry<*>>()

    /** A queue, so that a long chain of promises needs no recursion. */
    private val ended = ArrayDeque<Entry<*>>()
    private var isDecoding = false
    private var current: Entry<*>? = null

    fun <T> promiseFor(source: Document, cell: PromiseCell, deserializer: DeserializationStrategy<T>, path: LazyPath): JsPromise<T> {
        val inCell = cell.typedValue as Entry<*>?
        val ownsCell = inCell == null || inCell.owner === this
        val latest = if (ownsCell) inCell else otherEntries[cell]
        val known = find(latest, deserializer)
        if (known != null) return known

        // A generic class has a new serializer at each level, so a ring of promises never meets a known one. As each round
        // costs more than the last, the limit on expansion ends it before its entries fill the heap.
        val repeats = (current?.repeats ?: 0) + if (latest == null) 0 else 1
        run.expansion.spend(COST_OF_BOOKKEEPING * maxOf(1, repeats * repeats))
        val entry = Entry(this, source, cell, deserializer, path, otherType = latest, repeats)
        if (ownsCell) cell.typedValue = entry else otherEntries[cell] = entry
        cell.whenEnded { enqueue(entry) }
        return entry.promise
    }

    private fun enqueue(entry: Entry<*>) {
        ended.addLast(entry)
        if (run.hasRoot) decodeEnded()
    }

    fun decodeEnded() {
        if (isDecoding) return
        isDecoding = true
        try {
            while (ended.isNotEmpty()) complete(ended.removeFirst())
        } finally {
            isDecoding = false
        }
    }

    private fun <T> find(latest: Entry<*>?, deserializer: DeserializationStrategy<T>): JsPromise<T>? {
        var next = latest
        repeat(MAX_TYPES_PER_PROMISE) {
            val entry = next ?: return null
            @Suppress("UNCHECKED_CAST")
            if (entry.deserializer === deserializer) return entry.promise as JsPromise<T>
            next = entry.otherType
        }
        return null
    }

    private fun <T> complete(entry: Entry<T>) {
        // Whatever a serializer throws, even an `Error`, is the outcome. Otherwise the promise would never end.
        current = entry
        val outcome = runCatching { valueOf(entry) }
        current = null
        if (entry.mayBeAwaited) entry.source.lock.completeLater(entry.deferred, outcome) else entry.deferred.completeWith(outcome)
    }

    private fun <T> valueOf(entry: Entry<T>): T = when (entry.cell.state) {
        PromiseCell.State.Resolved -> run.decode(entry.source, entry.cell.ref, entry.deserializer, entry.path)
        PromiseCell.State.Rejected -> throw rejectionOf(run.dynamicValue(entry.source, entry.cell.ref))
        else -> throw checkNotNull(entry.cell.failure)
    }
}

private const val MAX_TYPES_PER_PROMISE = 8
