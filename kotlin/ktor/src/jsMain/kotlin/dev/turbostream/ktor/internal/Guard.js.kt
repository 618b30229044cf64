package dev.turbostream.ktor.internal

import io.ktor.client.fetchOptions
import io.ktor.client.request.HttpRequestBuilder

internal actual fun HttpRequestBuilder.keepEngineFromRedirecting() {
    fetchOptions { redirect = "manual" }
}
