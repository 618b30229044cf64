package dev.turbostream.suite

import io.ktor.client.plugins.cache.HttpCache
import kotlin.test.Test
import kotlin.test.assertEquals

/** For the JVM only: elsewhere, Ktor 3.5 cannot stream a response out of its cache. */
class KtorCacheTest {
    @Test
    fun httpCacheHitsAndHonoursVary() = onEachEngine({ install(HttpCache) }) {
        val key = newKey()
        suspend fun cookiesSeen(own: String?) =
            odd.loadSettled("/cookies?count=$key") { if (own != null) header("Cookie", own) }.data<String>()
        assertEquals(listOf("none", "none", "user=bo", "user=bo"), listOf(null, null, "user=bo", "user=bo").map { cookiesSeen(it) })
        assertEquals(2, countOf(key))
    }
}
