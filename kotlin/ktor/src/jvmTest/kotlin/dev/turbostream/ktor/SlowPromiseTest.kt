package dev.turbostream.ktor

import kotlinx.coroutines.delay
import kotlin.test.Test
import kotlin.test.assertEquals

class SlowPromiseTest {
    /** CIO ends a request after 15 s, and OkHttp after 10 s of silence, unless they are told otherwise. */
    @Test
    fun enginesDefaultTimeoutsDoNotCutItOff() = onEachEngine {
        val key = newKey()
        site.load("/articles/1?hold=$key") { routes ->
            delay(16_000)
            release(key)
            assertEquals("reader1", routes.data<Article>().comments[0].await().author)
        }
    }
}
