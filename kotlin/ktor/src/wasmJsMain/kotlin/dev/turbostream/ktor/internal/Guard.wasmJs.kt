@file:OptIn(ExperimentalWasmJsInterop::class)

package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.fetchOptions
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.util.AttributeKey

private class Responses(val items: JsArray<JsAny> = JsArray())

private val RESPONSES = AttributeKey<Responses>("dev.turbostream.responses")

internal actual fun guardEngine(engine: HttpClientEngine): (HttpRequestBuilder) -> Unit = { request ->
    val responses = request.attributes.computeIfAbsent(RESPONSES) { Responses() }
    request.fetchOptions { guardFetch(this, responses.items) }
}

/** As on Kotlin/JS: stops fetch from following redirects, and keeps the next Response from being collected before it is read. */
@Suppress("UNUSED_PARAMETER")
private fun guardFetch(options: JsAny, responses: JsArray<JsAny>): Unit = js(
    """{
        options.redirect = "manual";
        const fetch = globalThis.fetch;
        globalThis.fetch = (input, init) => {
            globalThis.fetch = fetch;
            return globalThis.fetch(input, init).then((response) => (responses.push(response), response));
        };
    }""",
)
