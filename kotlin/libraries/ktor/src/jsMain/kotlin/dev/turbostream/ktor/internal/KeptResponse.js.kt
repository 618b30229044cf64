package dev.turbostream.ktor.internal

import io.ktor.client.request.HttpRequestBuilder
import io.ktor.util.AttributeKey

private val RESPONSES = AttributeKey<MutableList<Any?>>("dev.turbostream.responses")

/**
 * Node empties the body of a Response that is collected before its reading begins, and Ktor drops the Response just before then,
 * so under load a body would now and then be lost. Ktor gives no access to it, so the global fetch is wrapped for one call:
 * Ktor makes that call right after the request's options are set.
 */
internal fun keepNextResponse(request: HttpRequestBuilder) {
    val responses = request.attributes.computeIfAbsent(RESPONSES) { ArrayList() }
    val global: dynamic = js("globalThis")
    val fetch = global.fetch
    global.fetch = { input: dynamic, options: dynamic ->
        global.fetch = fetch
        global.fetch(input, options).then { response: Any? -> response.also(responses::add) }
    }
}
