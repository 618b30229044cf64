package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.request.HttpRequestBuilder

internal actual fun guardEngine(engine: HttpClientEngine): (HttpRequestBuilder) -> Unit = {}
