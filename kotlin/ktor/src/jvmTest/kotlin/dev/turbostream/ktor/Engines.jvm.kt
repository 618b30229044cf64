package dev.turbostream.ktor

import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.cio.CIO
import io.ktor.client.engine.okhttp.OkHttp

actual val engines = listOf<HttpClientEngineFactory<*>>(OkHttp, CIO)
