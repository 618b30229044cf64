package dev.turbostream.suite

import dev.turbostream.reactrouter.Transport
import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.js.Js

actual val engines = listOf<HttpClientEngineFactory<*>>(Js)

actual val otherTransports = emptyMap<String, () -> Transport>()
