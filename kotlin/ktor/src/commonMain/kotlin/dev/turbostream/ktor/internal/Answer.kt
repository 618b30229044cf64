package dev.turbostream.ktor.internal

import dev.turbostream.DecodeResult
import dev.turbostream.reactrouter.RouterResult

/** A response whose root has arrived. Closing it closes its connection. */
internal class Answer(
    val result: RouterResult,
    /** False for a static file, and for whatever stands in front of the router. */
    val isFromLiveRouter: Boolean,
    /** True for a redirect whose target the router gave without the basename. */
    val lacksBasename: Boolean = false,
    private val stream: DecodeResult<*>? = null,
) : AutoCloseable {
    suspend fun settled(): RouterResult = result.also { stream?.done?.await() }

    override fun close() {
        stream?.cancel()
    }
}
