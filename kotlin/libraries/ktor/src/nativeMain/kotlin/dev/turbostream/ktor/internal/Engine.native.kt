package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine

internal actual fun engineSetupOf(engine: HttpClientEngine): EngineSetup = EngineSetup { _, _ -> }

internal actual fun isPlatformTimeout(failure: Throwable): Boolean = false

internal actual fun isConnectFailure(failure: Throwable): Boolean = false
