package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import io.ktor.client.request.HttpRequestBuilder
import kotlin.time.Duration

/** Readies a request for what one engine does by itself, out of any interceptor's reach. */
internal fun interface EngineSetup {
    fun prepare(request: HttpRequestBuilder, idleTimeout: Duration)
}

internal expect fun engineSetupOf(engine: HttpClientEngine): EngineSetup

/** Whether [failure] is a timeout that an engine has not turned into one of Ktor's. */
internal expect fun isPlatformTimeout(failure: Throwable): Boolean

/** Whether [failure] shows that no connection could be made. False where an engine does not tell. */
internal expect fun isConnectFailure(failure: Throwable): Boolean
