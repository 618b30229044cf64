package dev.turbostream.ktor.internal

import io.ktor.utils.io.ByteReadChannel
import io.ktor.utils.io.cancel

/** Ktor fills a body's channel from a coroutine of the client. Left unread, that waits for room and keeps the client from closing. */
internal inline fun <T> ByteReadChannel.use(read: (ByteReadChannel) -> T): T = try {
    read(this)
} finally {
    cancel()
}
