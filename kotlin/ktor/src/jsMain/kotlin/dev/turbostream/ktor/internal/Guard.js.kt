package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.fetchOptions
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.util.AttributeKey

private val RESPONSES = AttributeKey<MutableList<Any?>>("dev.turbostream.responses")

internal actual fun guardEngine(engine: HttpClientEngine): (HttpRequestBuilder) -> Unit = { request ->
    val responses = request.attributes.computeIfAbsent(RESPONSES) { ArrayList() }
    request.fetchOptions {
        // Otherwise fetch follows redirects by itself.
        redirect = "manual"
        keepNextResponse(responses)
    }
}

/**
 * Node empties the body of a Response that is collected before its reading begins, and Ktor drops the Response just before then,
 * so under load a body would now and then be lost. Ktor calls fetch right after its options are set, and only that call is wrapped.
 */
private fun keepNextResponse(responses: MutableList<Any?>) {
    val global: dynamic = js("globalThis")
    val fetch = global.fetch
    global.fetch = { input: dynamic, options: dynamic ->
        global.fetch = fetch
        global.fetch(input, options).then { response: Any? -> response.also(responses::add) }
    }
}
