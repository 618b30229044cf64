package dev.turbostream.store

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.testing.Later
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.obj
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.launch
import kotlinx.coroutines.plus
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.builtins.serializer
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertIs
import kotlin.test.assertNotNull
import kotlin.test.assertSame
import kotlin.test.assertTrue
import kotlin.time.Clock
import kotlin.time.Duration
import kotlin.time.Duration.Companion.hours
import kotlin.time.Instant

@OptIn(ExperimentalCoroutinesApi::class)
class FreshnessTest {
    private val server = Server()
    private val folder = Folder()
    private var language = "en"

    @AfterTest
    fun deleteFiles() = folder.close()

    private fun TestScope.stored(maxBytes: Long = 1_000_000, configure: RouterStoreBuilder.() -> Unit = {}) =
        storeOf(server, client = { header("Accept-Language") { language } }) {
            storage = folder.storage(maxBytes)
            freshFor = 1.hours
            configure()
        }

    @Test
    fun reloadsThatComeFasterThanAnswersStarveNothing() = runTest {
        for (reload in listOf<suspend (RouterStore) -> Unit>({ it.revalidate() }, { it.submit(note(1)) })) {
            val store = storeOf(server)
            server.plan = { Plan(rootDelay = 700) }
            val screen = open(store.watch(note(1)))
            val calls = List(20) { launch { reload(store) }.also { delay(400) } }
            assertTrue(screen.values.mapNotNull { it.data }.distinct().size >= 8)
            assertTrue(calls.take(10).all { it.isCompleted })
            delay(3000)
            assertEquals(server.version to false, screen.now.run { data?.version to isLoading })
        }
    }

    @Test
    fun anAnswerWithARejectedPromiseIsShownButIsStaleAndLeavesTheWholeCopy() = runTest {
        val store = stored()
        visit(store, 1)
        server.plan = { Plan(rejects = true) }
        store.submit(note(2))
        assertEquals(1, visit(store, 1).data?.version)
        assertTrue(store.watch(note(1)).first().isLoading)
        settle()
        assertEquals(0, stored().watch(note(1)).first().data?.later?.await())
    }

    @Test
    fun aHeaderThatVaryNamesKeepsCopiesApart() = runTest {
        server.plan = { Plan(headers = listOf("Vary" to "Cookie, accept-language", "ETag" to "\"1\"")) }
        val store = stored()
        visit(store, 1)
        assertNotNull(stored().watch(note(1)).first().data)
        language = "de"
        assertEquals(listOf(null, null), listOf(store, stored()).map { it.watch(note(1)).first().data })
        settle()
        assertTrue(server.requests.none { it.headers["If-None-Match"] != null })
    }

    @Test
    fun revalidateMakesClosedPagesStaleInMemoryAndOnDisk() = runTest {
        val store = stored()
        visit(store, 1)
        store.revalidate()
        assertEquals(listOf(true, true), listOf(stored(), store).map { it.watch(note(1)).first().isLoading })
    }

    @Test
    fun anActionMakesTheFilesStaleWhateverTheClockSays() = runTest {
        visit(stored(), 1)
        val earlier = object : Clock {
            override fun now() = Instant.fromEpochMilliseconds(-5000)
        }
        stored { clock = earlier }.submit(note(2))
        assertTrue(stored().watch(note(1)).first().isLoading)
    }

    @Test
    fun aPageWithOptionsForTheTransportIsNotStoredAndNorIsAQuery() = runTest {
        visit(stored(), RoutePage(NOTE, listOf("notes", "1")) { option("an account's header") })
        assertEquals(emptyList(), folder.pages)
        visit(stored(), RoutePage(NOTE, listOf("notes", "1")) { query("token", "secret") })
        assertEquals(1 to false, folder.pages.size to ("secret" in folder.text))
    }

    @Test
    fun aNotModifiedCountsAsUseAndRenewsTheTime() = runTest {
        server.plan = { Plan(promiseDelay = 0, headers = listOf("ETag" to "\"1\"")) }
        val times = listOf(1, 2, 1, 3).map { visit(stored(maxBytes = 9000) { freshFor = Duration.ZERO }, it).loadedAt }
        assertEquals(listOf(10L, 2010, 4010, 6010), times.map { it?.toEpochMilliseconds() })
        assertEquals(listOf(times[2], null, times[3]), (1..3).map { stored().watch(note(it)).first().loadedAt })
    }

    @Test
    fun answersThatWereCutOffCountWithTheirSize() = runTest {
        server.user = "x".repeat(100_000)
        server.plan = { Plan(isCut = true) }
        val store = storeOf(server) { maxMemoryBytes = 450_000 }
        for (id in 1..5) visit(store, id)
        assertEquals(listOf(4, 5), (1..5).filter { store.watch(note(it)).first().data != null })
    }

    @Test
    fun actionsBesideAPendingPromiseLeaveFewConnections() = runTest {
        server.plan = { Plan(promiseDelay = 100_000) }
        val store = storeOf(server)
        open(store.watch(note(1)))
        repeat(40) { store.submit(note(2)) }
        settle()
        assertEquals(2, server.openConnections)
    }

    @Test
    fun aPagesFailureLeavesTheRootsPromiseRunning() = runTest {
        val missing = obj("error" to Tagged("ErrorResponse", "No", 404, ""))
        val frames = streamOf(obj("root" to obj("data" to Later(7)), "note" to missing)).trimEnd().lines()
        val body = flow { for (frame in frames) emit("$frame\n".encodeToByteArray()).also { delay(100) } }
        val store = storeOf({ _, read -> read(TransportResponse(404, HeaderList(listOf("X-Remix-Response" to "yes")), body)) })
        assertNotNull(store.watch(note(1)).first { !it.isLoading }.error)
        assertEquals(7, store.watch(Route<JsPromise<Int>, Unit>("root", JsPromise.serializer(Int.serializer()))).first()?.await())
    }

    @Test
    fun aPlainPageKeepsItsDataBesideARoutesError() = runTest {
        val store = storeOf(server)
        val before = visit(store, Page("/notes/1"))
        server.plan = { Plan(thrown = 500) }
        val after = visit(store, Page("/notes/1"))
        assertSame(assertNotNull(before.data), after.data)
        assertEquals(RouterException.Kind.RouteError, assertIs<RouterException>(after.error).kind)
    }

    @Test
    fun aCancelledScopeEndsLoadsAndActionsWithAnError() = runTest {
        val job = Job()
        val store = storeOf(server, backgroundScope + job) { storage = folder.storage() }
        val screen = open(store.watch(note(1)))
        delay(1)
        job.cancel()
        val later = visit(store, 2)
        for (error in listOf(screen.now.error, later.error, assertIs<Outcome.Failed>(store.submit(note(1))).error)) {
            assertContains(error?.message.orEmpty(), "scope was cancelled")
        }
    }

    @Test
    fun theMessageOfA429AgreesThatTheActionDidNotRun() = runTest {
        val store = storeOf({ _, read -> read(TransportResponse(429, HeaderList(), flowOf())) })
        val failed = assertIs<Outcome.Failed>(store.submit(note(1)))
        assertEquals(false to false, failed.mayHaveRun to ("may have run" in failed.error.message.orEmpty()))
    }

    @Test
    fun aFakeRedirectsLoadsAndActionsApart() = runTest {
        val fake = FakeTransport()
        fake.answer(ROWS, "rows")
        fake.redirectAction("/rows", to = "/rows")
        val store = storeOf(fake)
        assertIs<Outcome.Redirected>(store.submit(ROWS))
        assertEquals(PageState("rows"), store.watch(ROWS).first())
    }
}
