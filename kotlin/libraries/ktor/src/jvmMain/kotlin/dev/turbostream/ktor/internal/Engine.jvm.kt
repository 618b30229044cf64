package dev.turbostream.ktor.internal

import io.ktor.client.engine.HttpClientEngine
import java.io.InterruptedIOException
import java.net.ConnectException
import java.net.UnknownHostException
import java.nio.channels.UnresolvedAddressException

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

internal actual fun isConnectFailure(failure: Throwable): Boolean =
    failure is ConnectException || failure is UnknownHostException || failure is UnresolvedAddressException
