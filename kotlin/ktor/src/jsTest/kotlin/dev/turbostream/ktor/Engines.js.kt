package dev.turbostream.ktor

import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.js.Js

actual val engines = listOf<HttpClientEngineFactory<*>>(Js)
