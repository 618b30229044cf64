package dev.turbostream.suite

import dev.turbostream.ktor.KtorTransport
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import io.ktor.client.HttpClient
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import kotlin.test.Test
import kotlin.test.assertEquals

class SlowPromiseTest {
    /** CIO ends a request after 15 s, and OkHttp after 10 s of silence, unless they are told otherwise. All wait at once. */
    @Test
    fun defaultTimeoutsDoNotCutItOff() = runBlocking {
        val clients = engines.map { HttpClient(it) }
        val transports = clients.map(::KtorTransport) + otherTransports.values.map { it() }
        val sites = Sites(transports[0], clients[0], "react-router-8", this)
        val key = sites.newKey()
        val articles = transports.map {
            RouterClient(it, sites.address("plain")).loadIn(this, Page("/articles/1?hold=$key")).data<Article>()
        }
        delay(16_000)
        sites.release(key)
        assertEquals(List(4) { "reader3" }, articles.map { it.comments[2].await().author })
        clients.forEach { it.close() }
    }
}
