package dev.turbostream.suite

import kotlin.test.Test
import kotlin.test.assertEquals

/** What stands between the client and the router. */
class MiddlewareTest {
    @Test
    fun aSubmitPassesAStockCsrfCheck() = onEachTransport { assertEquals("done", odd.submit("/csrf").data()) }

    @Test
    fun aResponseThatIsKeptOpenGivesItsData() = onEachTransport {
        assertEquals(mapOf("later" to "done"), odd.loadSettled("/stays-open").data("root"))
    }
}
