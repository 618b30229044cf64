package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.TransportException

/** A wrongly cancelled request can cancel the next one in the same way, so one retry is not always enough. */
private const val MAX_REPEATS = 5

/**
 * Ktor's Curl engine applies a late cancellation to the next request that gets its handle, so a cancelled load would fail the one
 * after it. Such a load is sent again. An action never is, as nothing proves that the server did not get it.
 */
internal suspend fun repeatingAfterStrayCancellations(attempts: Attempts, send: suspend () -> Unit) {
    var repeatsLeft = if (attempts.request.body == null) MAX_REPEATS else 0
    while (true) {
        try {
            return send()
        } catch (failure: TransportException) {
            if (!attempts.hadStrayCancellation || repeatsLeft-- == 0) throw failure
            attempts.hadStrayCancellation = false
            attempts.hasEngineFailed = false
        }
    }
}
