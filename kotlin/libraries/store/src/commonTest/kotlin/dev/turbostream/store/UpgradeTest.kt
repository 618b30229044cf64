package dev.turbostream.store

import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.reactrouter.needsUpgrade
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.test.runTest
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertTrue

class UpgradeTest {
    private val server = Server()
    private var refusal: List<Pair<String, String>>? = null
    private val gate = Transport { request, read ->
        val headers = refusal
        if (headers == null) server.send(request, read) else read(TransportResponse(409, HeaderList(headers), flowOf(ByteArray(0))))
    }

    @Test
    fun aRetiredAppKeepsItsPagesAndKnowsThatNoActionRan() = runTest {
        val store = storeOf(gate, client = { contract = "0ld" })
        val screen = open(store.watch(note(1)))
        settle()
        assertEquals("0ld", server.requests.single().headers["Turbo-Stream-Contract"])

        refusal = listOf("Turbo-Stream-Contract" to "retired")
        assertFalse(assertIs<Outcome.Failed>(store.submit(note(1))).mayHaveRun)
        assertTrue(store.needsUpgrade.value)
        store.revalidate()
        settle()
        assertEquals("ada" to true, screen.now.data?.user to screen.now.error?.needsUpgrade)

        refusal = null
        store.revalidate()
        settle()
        assertFalse(store.needsUpgrade.value)
    }

    @Test
    fun aConflictOfTheSitesOwnIsNoRetirement() = runTest {
        val store = storeOf(gate)
        refusal = emptyList()
        assertEquals(false, visit(store, 1).error?.needsUpgrade)
        assertFalse(store.needsUpgrade.value)
    }
}
