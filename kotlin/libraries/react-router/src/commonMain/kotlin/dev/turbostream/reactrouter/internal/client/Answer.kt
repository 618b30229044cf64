package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.RouterResult

/** A call's result, whose promises may still be arriving. */
internal class Answer(private val reply: Reply.Usable, private val exchange: Exchange) {
    val result: RouterResult get() = reply.result

    /** Null if the reply has none. */
    val body: Body? get() = exchange.body.takeIf { reply.staysOpen }

    /** Waits until every promise has settled, and throws the fault that ended the response first. */
    suspend fun awaitSettled() {
        val fault = exchange.awaitSettled()
        if (fault != null && reply.staysOpen) throw fault
    }

    /** Like [awaitSettled], but a fault is left to the promises that it failed. */
    suspend fun awaitEnd() {
        exchange.awaitSettled()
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
