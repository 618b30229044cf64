package dev.turbostream.ktor

import dev.turbostream.reactrouter.Transport
import io.ktor.client.engine.HttpClientEngineFactory

/** The client's suite has not been set up for Darwin, so it fails there rather than pass without running. */
actual val engines: List<HttpClientEngineFactory<*>> get() = error("Add ktor-client-darwin to run the client's suite on Apple targets.")

actual val otherTransports = emptyMap<String, () -> Transport>()
