package example.news

import okhttp3.Interceptor
import okhttp3.Request
import okhttp3.Response
import okhttp3.ResponseBody.Companion.asResponseBody
import okio.Buffer
import okio.BufferedSource
import okio.ForwardingSource
import okio.buffer
import java.net.ServerSocket
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.Semaphore

/** Stands between the app and the real server, so that a test decides what arrives when. */
class Network : Interceptor {
    val requests = CopyOnWriteArrayList<Request>()

    @Volatile var isOffline = false

    /** A request waits for as long as this is true of it. */
    @Volatile var isHeld: (Request) -> Boolean = { false }

    /** If set, each line of a response after the first needs a permit. The root is the first, and each promise is one more. */
    @Volatile var promisePermits: Semaphore? = null

    override fun intercept(chain: Interceptor.Chain): Response {
        requests.add(chain.request())
        if (isOffline) return chain.proceed(chain.request().newBuilder().url(closedPort()).build())
        while (isHeld(chain.request()) && !chain.call().isCanceled()) Thread.sleep(5)
        val response = chain.proceed(chain.request())
        val permits = promisePermits ?: return response
        return response.newBuilder().body(LineByLine(checkNotNull(response.body).source(), permits).buffer().asResponseBody()).build()
    }

    private fun closedPort(): String = ServerSocket(0).use { "http://127.0.0.1:${it.localPort}/" }

    private class LineByLine(private val source: BufferedSource, private val permits: Semaphore) : ForwardingSource(source) {
        private var isRoot = true

        override fun read(sink: Buffer, byteCount: Long): Long {
            val line = source.readUtf8Line()?.plus("\n")?.encodeToByteArray() ?: return -1
            if (!isRoot) permits.acquire()
            isRoot = false
            sink.write(line)
            return line.size.toLong()
        }
    }
}
