package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import java.io.InterruptedIOException

internal actual fun engineSetupOf(engine: HttpClientEngine): EngineSetup {
    val okHttp = try {
        OkHttpEngineSetup.of(engine)
    } catch (_: NoClassDefFoundError) {
        // The app has no OkHttp engine.
        null
    }
    return okHttp ?: EngineSetup { _, _ -> }
}

internal actual fun isPlatformTimeout(failure: Throwable): Boolean = failure is InterruptedIOException
