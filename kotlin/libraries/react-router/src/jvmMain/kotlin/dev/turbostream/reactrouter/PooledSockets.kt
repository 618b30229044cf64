package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import java.io.IOException
import java.net.Socket
import java.net.SocketTimeoutException
import java.util.Collections
import java.util.WeakHashMap

private const val TRUSTED_NANOS = 1_000_000_000L

/** Limits the retries on closed sockets, in case a server closes each new connection at once. */
private const val MAX_UNKNOWN_SOCKETS = 1000

/**
 * Keeps an action from being sent into an HTTP/1.1 connection that the server has closed, where it would be lost, as it may not
 * be sent again. OkHttp looks at a pooled connection only after 10 s, has no setting for that, and servers close theirs sooner.
 * So both transports that use OkHttp look at the socket themselves, from a network interceptor.
 */
@InternalTurboStreamApi
public class PooledSockets {
    /** [wasUsed] says that it came from the pool, which holds only so many. */
    private class StaleSocket(val wasUsed: Boolean) : IOException("The server closes each connection before a request can be sent")

    private val lastUse = Collections.synchronizedMap(WeakHashMap<Socket, Long>())

    /** Runs [exchange] over [socket]. For an action, it first closes a stale socket and sends [retrying] on to the next. */
    public fun <T> using(socket: Socket, isAction: Boolean, exchange: () -> T): T {
        if (isAction && (isAboutToExpire(socket) || hasEnded(socket))) {
            socket.close()
            throw StaleSocket(wasUsed = socket in lastUse)
        }
        val response = exchange()
        lastUse[socket] = System.nanoTime()
        return response
    }

    /** Runs [call] until it gets a connection that takes the request. */
    public fun <T> retrying(call: () -> T): T {
        var unknownSockets = 0
        var refusedStreams = 0
        while (true) {
            try {
                return call()
            } catch (stale: StaleSocket) {
                if (!stale.wasUsed && ++unknownSockets == MAX_UNKNOWN_SOCKETS) throw stale
            } catch (failure: IOException) {
                if (!isRefusedStream(failure) || ++refusedStreams == MAX_REFUSED_STREAMS) throw failure
            }
        }
    }

    /** Whether the server's keep-alive timeout is so near that it could close the socket while the action is being sent. */
    private fun isAboutToExpire(socket: Socket): Boolean = System.nanoTime() - (lastUse[socket] ?: return false) > TRUSTED_NANOS

    private fun hasEnded(socket: Socket): Boolean {
        val timeout = socket.soTimeout
        return try {
            socket.soTimeout = 1
            socket.getInputStream().read()
            true
        } catch (_: SocketTimeoutException) {
            socket.soTimeout = timeout
            false
        } catch (_: IOException) {
            true
        }
    }
}
