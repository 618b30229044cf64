package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.RouterResult

/** A call's result, whose promises may still be arriving. */
internal class Answer(private val reply: Reply.Usable, private val exchange: Exchange) {
    val result: RouterResult get() = reply.result

    /** Waits for the whole response, and throws the fault that ended it. */
    suspend fun awaitSettled() {
        val fault = exchange.awaitEnd()
        if (fault != null && reply.staysOpen) throw fault
    }

    /** Waits for the whole response. A fault is left to the promises that it failed. */
    suspend fun awaitEnd() {
        exchange.awaitEnd()
    }

    /** Runs [read], and then gives up the connection. */
    suspend fun <T> use(read: suspend (Answer) -> T): T = closingOnFailure {
        val value = read(this)
        exchange.release()
        value
    }

    /** Runs [read], and leaves the connection open unless that fails. */
    suspend fun <T> closingOnFailure(read: suspend (Answer) -> T): T = try {
        read(this)
    } catch (failure: Throwable) {
        exchange.close()
        throw failure
    }
}
