package dev.turbostream.suite

import io.ktor.client.plugins.api.SendingRequest
import io.ktor.client.plugins.api.createClientPlugin
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.joinAll
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Duration.Companion.seconds

/** Ktor's Curl engine throws on a thread of its own if a failed request is cleaned up after the client has been closed. */
internal class SentRequests {
    private val jobs = MutableStateFlow(emptyList<Job>())

    val plugin = createClientPlugin("SentRequests") { on(SendingRequest) { request, _ -> jobs.update { it + request.executionContext } } }

    /** Gives up after a moment, as some responses end only when the client is closed. */
    suspend fun awaitCleanUp() {
        withContext(Dispatchers.Default) { withTimeoutOrNull(1.seconds) { jobs.value.joinAll() } }
    }
}
