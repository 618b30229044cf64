package dev.turbostream.benchmarks

import com.sun.net.httpserver.HttpExchange
import com.sun.net.httpserver.HttpServer
import java.io.ByteArrayOutputStream
import java.io.File
import java.net.InetAddress
import java.net.InetSocketAddress
import java.util.concurrent.locks.LockSupport
import java.util.zip.GZIPOutputStream
import kotlin.concurrent.thread

// Each server gives `answer` for a data URL and `json` for any other, and returns its origin.

/** A slow 4G connection: 1.6 Mbit/s. */
private const val PHONE_NANOS_PER_BYTE = 5_000L
private const val PACKET_SIZE = 1400

internal fun serveAtOnce(answer: ByteArray, json: ByteArray): String = serve(answer, json) { body ->
    sendResponseHeaders(200, body.size.toLong())
    responseBody.write(body)
}

/** Holds neither body in memory. */
internal fun serveFiles(answer: File, json: File): String = serve(answer, json) { file ->
    sendResponseHeaders(200, file.length())
    file.inputStream().use { it.copyTo(responseBody) }
}

internal fun serveToPhone(answer: ByteArray, json: ByteArray): String = serve(gzipByLine(answer), gzipByLine(json)) { body ->
    responseHeaders.add("Content-Encoding", "gzip")
    sendResponseHeaders(200, 0)
    val start = System.nanoTime()
    for (offset in body.indices step PACKET_SIZE) {
        val size = minOf(PACKET_SIZE, body.size - offset)
        LockSupport.parkNanos(start + (offset + size) * PHONE_NANOS_PER_BYTE - System.nanoTime())
        responseBody.write(body, offset, size)
        responseBody.flush()
    }
}

/** A server that streams flushes its compressor after each frame. */
private fun gzipByLine(body: ByteArray): ByteArray {
    val packed = ByteArrayOutputStream()
    GZIPOutputStream(packed, true).use { gzip ->
        for (line in body.decodeToString().trimEnd().lines()) {
            gzip.write("$line\n".encodeToByteArray())
            gzip.flush()
        }
    }
    return packed.toByteArray()
}

private fun <B> serve(answer: B, json: B, send: HttpExchange.(B) -> Unit): String {
    System.setProperty("sun.net.httpserver.nodelay", "true")
    lateinit var server: HttpServer
    // Its threads are then daemons too, and do not keep the process.
    thread(isDaemon = true) {
        server = HttpServer.create(InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0).apply { start() }
    }.join()
    server.createContext("/") { exchange ->
        exchange.send(if (exchange.requestURI.path.endsWith(".data")) answer else json)
        exchange.close()
    }
    return "http://127.0.0.1:${server.address.port}"
}
