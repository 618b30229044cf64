@file:OptIn(ExperimentalWasmJsInterop::class)

package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.fetchOptions

internal actual fun engineSetupOf(engine: HttpClientEngine): EngineSetup = EngineSetup { request, _ ->
    val revalidates = request.removePreflightHeaders()
    request.fetchOptions {
        if (revalidates) revalidate(this)
        stopRedirects(this)
        keepNextResponse(request)
    }
}

internal actual fun isPlatformTimeout(failure: Throwable): Boolean = false

@Suppress("UNUSED_PARAMETER")
private fun stopRedirects(options: JsAny): Unit = js("""{ options.redirect = "manual"; }""")

@Suppress("UNUSED_PARAMETER")
private fun revalidate(options: JsAny): Unit = js("""{ options.cache = "no-cache"; }""")

internal actual fun isConnectFailure(failure: Throwable): Boolean = false
