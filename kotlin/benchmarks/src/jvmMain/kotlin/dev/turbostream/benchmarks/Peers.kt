package dev.turbostream.benchmarks

import com.alibaba.fastjson2.JSON
import com.fasterxml.jackson.module.kotlin.jacksonObjectMapper
import com.fasterxml.jackson.module.kotlin.jacksonTypeRef
import com.squareup.moshi.Moshi
import com.squareup.moshi.kotlin.reflect.KotlinJsonAdapterFactory
import com.sun.net.httpserver.HttpServer
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.loadBlocking
import dev.turbostream.reactrouter.Page
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient
import okhttp3.Request
import okio.Buffer
import java.net.InetAddress
import java.net.InetSocketAddress
import kotlin.concurrent.thread
import kotlin.jvm.JvmField

internal actual fun platformContest(work: String, input: Workload): Contest = when (work) {
    "jackson" -> jacksonObjectMapper().readerFor(jacksonTypeRef<List<Row>>()).let { reader ->
        Contest({ format.decodeFromByteArray(rows, input.stream) }, { reader.readValue<List<Row>>(input.json) })
    }

    "fastjson" -> againstPlainClasses(input) { JSON.parseArray(input.json, PlainRow::class.java) }

    "moshi" -> Moshi.Builder().addLast(KotlinJsonAdapterFactory()).build().adapter(Array<PlainRow>::class.java).let { adapter ->
        againstPlainClasses(input) { checkNotNull(adapter.fromJson(Buffer().write(input.json))).asList() }
    }

    "load" -> overLoopback(input)

    else -> error("The JVM has no contest named $work.")
}

/** The kind of class that these libraries fill fastest. */
public class PlainRow {
    @JvmField public var id: Int = 0

    @JvmField public var title: String = ""

    @JvmField public var slug: String = ""

    @JvmField public var summary: String = ""

    @JvmField public var category: String = ""

    @JvmField public var views: Int = 0

    @JvmField public var rating: Double = 0.0

    @JvmField public var published: Boolean = false

    @JvmField public var editor: String? = null

    @JvmField public var tags: List<String>? = null

    @JvmField public var author: PlainAuthor? = null
}

public class PlainAuthor {
    @JvmField public var id: Int = 0

    @JvmField public var name: String = ""

    @JvmField public var email: String = ""
}

private fun againstPlainClasses(input: Workload, peer: () -> List<PlainRow>): Contest {
    val ours = { format.decodeFromByteArray(rows, input.stream) }
    val converted = peer().map {
        val author = checkNotNull(it.author).run { Author(id, name, email) }
        with(it) { Row(id, title, slug, summary, category, views, rating, published, editor, checkNotNull(tags), author) }
    }
    check(converted == ours()) { "The rows differ." }
    return Contest(ours, peer, hasEqualResults = false)
}

private fun overLoopback(input: Workload): Contest {
    System.setProperty("sun.net.httpserver.nodelay", "true")
    lateinit var server: HttpServer
    // Its threads are then daemons too, and do not keep the process.
    thread(isDaemon = true) {
        server = HttpServer.create(InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0).apply { start() }
    }.join()
    server.createContext("/") { exchange ->
        val body = if (exchange.requestURI.path.endsWith(".data")) input.answer else input.json
        exchange.sendResponseHeaders(200, body.size.toLong())
        exchange.responseBody.use { it.write(body) }
    }
    val origin = "http://127.0.0.1:${server.address.port}"
    val http = OkHttpClient()
    val site = RouterClient(http, origin)
    val request = Request.Builder().url("$origin/rows.json").build()
    val peer = { http.newCall(request).execute().use { Json.decodeFromString(rows, checkNotNull(it.body).string()) } }
    return Contest({ site.loadBlocking(Page("/rows")).data(rows) }, peer)
}
