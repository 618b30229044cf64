package dev.turbostream.ktor.internal

import io.ktor.client.request.HttpRequestBuilder

internal actual fun HttpRequestBuilder.guardAgainstEngine() = Unit
