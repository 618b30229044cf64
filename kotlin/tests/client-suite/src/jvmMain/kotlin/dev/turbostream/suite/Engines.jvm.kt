package dev.turbostream.suite

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.okhttp.OkHttpTransport
import dev.turbostream.reactrouter.Transport
import io.ktor.client.HttpClient
import io.ktor.client.engine.HttpClientEngineFactory
import io.ktor.client.engine.cio.CIO
import io.ktor.client.engine.java.Java
import io.ktor.client.engine.okhttp.OkHttp
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import okhttp3.Cookie
import okhttp3.CookieJar
import okhttp3.HttpUrl
import okhttp3.OkHttpClient
import java.util.concurrent.ConcurrentHashMap

actual val engines = listOf<HttpClientEngineFactory<*>>(OkHttp, CIO, Java)

class MemoryCookieJar : CookieJar {
    private val cookies = ConcurrentHashMap<String, Cookie>()

    override fun saveFromResponse(url: HttpUrl, cookies: List<Cookie>) = cookies.forEach { this.cookies[it.name + it.path] = it }

    override fun loadForRequest(url: HttpUrl) = cookies.values.filter { it.matches(url) && it.expiresAt > System.currentTimeMillis() }
}

actual val otherTransports = mapOf<String, () -> Transport>(
    "OkHttpTransport" to { OkHttpTransport(OkHttpClient.Builder().cookieJar(MemoryCookieJar()).build()) },
)

/** For a test that makes its own HTTP client. */
fun onSites(test: suspend Sites.() -> Unit) = runBlocking {
    HttpClient(OkHttp).use { withTimeout(30_000) { Sites(KtorTransport(it), it, "react-router-8", this).test() } }
}
