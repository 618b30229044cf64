package dev.turbostream.suite

import dev.turbostream.reactrouter.Page
import kotlin.test.Test
import kotlin.test.assertTrue

/** The server answers with the port that a request came from. CIO keeps no connections. */
class ConnectionsTest {
    private fun onEachPool(test: suspend Sites.() -> Unit) = onEachTransport { if (http.engine::class.simpleName != "CIOEngine") test() }

    @Test
    fun actionsInARowShareAConnection() = onEachPool {
        val ports = List(50) { odd.submit("/connection").data<Int>() }.toSet()
        assertTrue(ports.size <= 5, "$ports")
    }

    @Test
    fun aResponseThatEndsAfterItsDataKeepsItsConnection() = onEachPool {
        val ports = List(20) { odd.load(Page("/ends-late")) { it.data<Int>() } }.toSet()
        assertTrue(ports.size <= 5, "$ports")
    }
}
