package dev.turbostream.suite

import java.net.InetAddress
import java.net.ServerSocket
import java.net.Socket
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.concurrent.thread

/** The network between a client and a server on this machine. It can lose its connections without a word, as a phone's does. */
class Relay(private val serverPort: Int) : AutoCloseable {
    private class Link(val client: Socket, val server: Socket) {
        @Volatile var isSilent = false
    }

    private val listener = ServerSocket(0, 50, InetAddress.getLoopbackAddress())
    private val links = CopyOnWriteArrayList<Link>()

    val port: Int get() = listener.localPort
    val connections: Int get() = links.size

    init {
        untilClosed {
            val link = Link(listener.accept(), Socket(InetAddress.getLoopbackAddress(), serverPort))
            links.add(link)
            pass(link, link.client, link.server)
            pass(link, link.server, link.client)
        }
    }

    fun silenceOpenConnections() = links.forEach { it.isSilent = true }

    fun dropOpenConnections() = links.forEach { listOf(it.client, it.server).forEach(Socket::close) }

    override fun close() {
        listener.close()
        dropOpenConnections()
    }

    private fun pass(link: Link, from: Socket, to: Socket) {
        val buffer = ByteArray(16 * 1024)
        to.tcpNoDelay = true
        untilClosed {
            val size = from.getInputStream().read(buffer)
            if (size < 0) to.close()
            if (size < 0 || !link.isSilent) to.getOutputStream().write(buffer, 0, size)
        }
    }

    private fun untilClosed(step: () -> Unit) = thread(isDaemon = true) { runCatching { while (true) step() } }
}
