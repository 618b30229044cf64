package dev.turbostream.suite

import dev.turbostream.reactrouter.Transport
import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.curl.Curl

actual val engines = listOf<HttpClientEngineFactory<*>>(Curl)

actual val otherTransports = emptyMap<String, () -> Transport>()
