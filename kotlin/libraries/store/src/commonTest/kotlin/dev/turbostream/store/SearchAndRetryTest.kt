package dev.turbostream.store

import dev.turbostream.reactrouter.isNotFound
import dev.turbostream.reactrouter.isOffline
import dev.turbostream.reactrouter.isRefused
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.async
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertIs
import kotlin.test.assertNull
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.minutes

@OptIn(ExperimentalCoroutinesApi::class)
class SearchAndRetryTest {
    private val server = Server()

    @Test
    fun aSearchKeepsItsOldResultsAndCancelsTheLoadThatItLeft() = runTest {
        val club = Club()
        val store = storeOf(club) { freshFor = 1.minutes }
        val pages = MutableStateFlow(row("a"))
        val screen = open(store.watch(pages))
        settle()
        club.delayOf = { 300 }
        pages.value = row("b")
        delay(100)
        assertEquals(PageState("a", isLoading = true), screen.now)
        pages.value = ROWS
        settle()
        assertEquals(listOf(null, "a", "ada [a, b]"), screen.values.map { it.data }.distinct())

        club.takeRequests()
        visit(store, row("b"))
        assertEquals(listOf("GET /rows/b"), club.requests)
        store.clear()
        assertNull(screen.now.data)
    }

    @Test
    fun aRetryBacksOffAndHeedsTheServerUntilThePageLoads() = runTest {
        val busy = Plan(rootDelay = 0, thrown = 503, headers = listOf("Retry-After" to "30"))
        val plans = listOf(Plan(isOffline = true), Plan(isOffline = true), busy, Plan())
        val times = ArrayList<Long>()
        server.plan = { plans[times.size].also { times += currentTime } }
        val screen = open(storeOf(server) { retry = true }.watch(note(1)))
        delay(10.minutes)
        assertEquals(listOf(0L, 1000, 3000, 33_000), times)
        assertEquals("ada", screen.now.data?.user)
    }

    @Test
    fun nothingElseIsRetried() = runTest {
        var tries = 0
        var plan = Plan(isOffline = true)
        server.plan = { plan.also { tries++ } }
        val store = storeOf(server) { retry = true }
        assertTrue(store.submit(note(1)).error?.isOffline == true)
        open(storeOf(server).watch(note(1)))
        val left = open(store.watch(note(2)))
        delay(500)
        left.job.cancel()
        plan = Plan(thrown = 404)
        val missing = open(store.watch(note(3)))
        delay(10.minutes)
        assertEquals(4, tries)
        assertEquals(listOf(true, false, false), missing.now.error?.run { listOf(isNotFound, isRefused, isOffline) })
    }

    @Test
    fun aCancelledActionMayHaveRunSoThePagesAreLoadedAgain() = runTest {
        val store = storeOf(server)
        val screen = open(store.watch(note(1)))
        settle()
        server.plan = { Plan(rootDelay = 500) }
        val outcome = async { store.submit(note(1)) }
        delay(100)
        store.cancel(store.submissions.value.single())
        assertTrue(assertIs<Outcome.Failed>(outcome.await()).mayHaveRun)
        settle()
        assertEquals(1, screen.now.data?.version)
        assertEquals(emptyList(), store.submissions.value)
    }
}
