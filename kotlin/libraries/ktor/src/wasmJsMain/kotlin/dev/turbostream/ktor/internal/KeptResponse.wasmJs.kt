@file:OptIn(ExperimentalWasmJsInterop::class)

package dev.turbostream.ktor.internal

import io.ktor.client.request.HttpRequestBuilder
import io.ktor.util.AttributeKey

private class Responses(val items: JsArray<JsAny> = JsArray())

private val RESPONSES = AttributeKey<Responses>("dev.turbostream.responses")

/** See the same function for Kotlin/JS. */
internal fun keepNextResponse(request: HttpRequestBuilder) {
    wrapNextFetch(request.attributes.computeIfAbsent(RESPONSES) { Responses() }.items)
}

@Suppress("UNUSED_PARAMETER")
private fun wrapNextFetch(responses: JsArray<JsAny>): Unit = js(
    """{
        const fetch = globalThis.fetch;
        globalThis.fetch = (input, init) => {
            globalThis.fetch = fetch;
            return globalThis.fetch(input, init).then((response) => (responses.push(response), response));
        };
    }""",
)
