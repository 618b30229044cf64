package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.fetchOptions

internal actual fun engineSetupOf(engine: HttpClientEngine): EngineSetup = EngineSetup { request, _ ->
    val revalidates = request.removePreflightHeaders()
    request.fetchOptions {
        if (revalidates) cache = "no-cache"
        // Otherwise fetch follows redirects by itself.
        redirect = "manual"
        keepNextResponse(request)
    }
}

internal actual fun isPlatformTimeout(failure: Throwable): Boolean = false

internal actual fun isConnectFailure(failure: Throwable): Boolean = false
