package dev.turbostream.ktor

import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.curl.Curl

actual val engines = listOf<HttpClientEngineFactory<*>>(Curl)
