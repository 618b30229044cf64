package dev.turbostream.internal.table

/** The state of one promise. It is read and changed under the stream's lock. */
internal class PromiseCell(val id: Int) {
    enum class State { Pending, Resolved, Rejected, Failed }

    private var listeners: ArrayList<() -> Unit>? = null

    var state: State = State.Pending
        private set

    /** The value, or the reason for the rejection. */
    var ref: Int = Sentinel.UNDEFINED
        private set

    /** What ended the stream while this promise was pending. */
    var failure: Throwable? = null
        private set

    /** The `Deferred` that dynamic values hold for this promise. */
    var dynamicValue: Any? = null

    /** The decoded entry of the first typed call that read this promise. */
    var typedValue: Any? = null

    fun whenEnded(listener: () -> Unit) {
        if (state != State.Pending) return listener()
        (listeners ?: ArrayList<() -> Unit>(1).also { listeners = it }).add(listener)
    }

    fun settle(isRejected: Boolean, ref: Int) {
        this.ref = ref
        end(if (isRejected) State.Rejected else State.Resolved)
    }

    fun fail(cause: Throwable) {
        if (state != State.Pending) return
        failure = cause
        end(State.Failed)
    }

    private fun end(outcome: State) {
        state = outcome
        val due = listeners ?: return
        listeners = null
        due.forEach { it() }
    }
}
