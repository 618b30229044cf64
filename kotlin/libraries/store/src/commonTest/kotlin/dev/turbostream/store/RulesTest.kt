package dev.turbostream.store

import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.testing.projectPath
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.async
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readByteArray
import kotlinx.serialization.builtins.serializer
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertIs
import kotlin.test.assertNotNull
import kotlin.test.assertNull
import kotlin.test.assertSame
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.hours
import kotlin.time.Duration.Companion.seconds

/** Loads, actions and storage, on a site without sessions of its own. */
@OptIn(ExperimentalCoroutinesApi::class)
class RulesTest {
    private val server = Server()
    private val folder = Folder()

    @AfterTest
    fun deleteFiles() = folder.close()

    private fun TestScope.stored(maxBytes: Long = 1_000_000) = storeOf(server) {
        storage = folder.storage(maxBytes)
        freshFor = 1.hours
    }

    @Test
    fun watchersShareALoadAndGetWhatIsThereAtOnce() = runTest {
        val store = storeOf(server) { freshFor = 10.seconds }
        val screens = List(2) { open(store.watch(note(1))) }
        settle()
        assertEquals(listOf(true, false), screens[0].values.map { it.isLoading })
        assertSame(screens[0].now.data, store.watch(note(1)).first().data)
        assertEquals(1, server.loads)
        delay(10.seconds)
        assertEquals(0 to true, store.watch(note(1)).first().run { data?.version to isLoading })
    }

    @Test
    fun promisesSettleAfterTheirScreenHasLeft() = runTest {
        val store = storeOf(server) { freshFor = 1.hours }
        store.watch(note(1)).first { it.data != null }
        assertEquals(0, visit(store, 1).data!!.later.await())
        assertEquals(1, server.loads)
    }

    @Test
    fun anActionReloadsWhatIsWatchedAndMakesTheRestStale() = runTest {
        val store = storeOf(server) { freshFor = 1.hours }
        visit(store, 2)
        server.plan = { Plan(rootDelay = 500) }
        val screen = open(store.watch(note(1)))
        delay(1)
        server.plan = { Plan() }
        val caller = async { store.submit(note(1), mapOf("text" to "Hi")) }
        delay(1)
        assertEquals(listOf("Hi"), store.submissions.value.map { it["text"] })
        caller.cancel()
        settle()
        assertEquals(listOf(1), screen.values.mapNotNull { it.data?.version })
        assertEquals(emptyList(), store.submissions.value)
        assertEquals(1, visit(store, 2).data?.version)
    }

    @Test
    fun eachOutcomeReloadsOnlyIfTheActionMayHaveChangedSomething() = runTest {
        val store = storeOf(server)
        open(store.watch(note(1)))
        suspend fun outcomeOf(plan: Plan, page: RoutePage<*, String> = note(1)): String {
            settle()
            val before = server.loads
            server.plan = { plan.also { server.plan = { Plan() } } }
            return "${store.submit(page)}".replace(Regex("\\(.*RouterException.*, may"), "(may") + " ${server.loads - before}"
        }
        assertEquals("Success(answer) 1", outcomeOf(Plan()))
        assertEquals("Rejected(422, answer) 0", outcomeOf(Plan(status = 422)))
        assertEquals("Failed(mayHaveRun=true) 1", outcomeOf(Plan(thrown = 403)))
        assertEquals("Failed(mayHaveRun=true) 1", outcomeOf(Plan(isCut = true)))
        assertEquals("Failed(mayHaveRun=false) 0", outcomeOf(Plan(isOffline = true)))
        assertEquals("Redirected(https://example.com/notes/1) 1", outcomeOf(Plan(), RoutePage(NOTE, listOf("login"))))
        server.user = null
        assertEquals("NeedsSignIn 1", outcomeOf(Plan()))
    }

    @Test
    fun eachActionGetsItsExtrasFromALayout() = runTest {
        val store = storeOf(server) {
            beforeAction {
                field("csrf", data(ROOT))
                header("X-Token", data(ROOT))
            }
        }
        val user = open(store.watch(ROOT))
        visit(store, 1)
        store.submit(note(1), mapOf("text" to "a+b c"))
        assertEquals("text=a%2Bb%20c&csrf=ada" to "ada", server.requests.last().run { body!!.bytes.decodeToString() to headers["X-Token"] })
        assertEquals(listOf(null, "ada"), user.values)
    }

    @Test
    fun aNotModifiedKeepsTheData() = runTest {
        server.plan = { Plan(headers = listOf("ETag" to "\"1\"")) }
        val store = storeOf(server)
        val first = visit(store, 1)
        assertEquals(first, visit(store, 1))
        assertEquals(listOf("no-cache", "\"1\""), listOf("Cache-Control", "If-None-Match").map { server.requests.last().headers[it] })
    }

    @Test
    fun aFailureKeepsTheDataUnlessTheRouteRefusesIt() = runTest {
        val store = stored()
        val screen = open(store.watch(note(1)))
        suspend fun after(plan: Plan): PageState<Note> {
            settle()
            server.plan = { plan }
            store.revalidate()
            settle()
            return screen.now.also { assertIs<RouterException>(it.error) }
        }
        for (plan in listOf(Plan(isOffline = true), Plan(thrown = 500), Plan(isCut = true))) assertNotNull(after(plan).data)
        assertNull(after(Plan(thrown = 403)).data)
        assertEquals(emptyList(), folder.pages)
        assertIs<IllegalArgumentException>(store.watch(Page("https://other.example/")).first { !it.isLoading }.error)
    }

    @Test
    fun aRestartShowsTheCopyWithItsPromisesAndKnowsWhetherItIsStale() = runTest {
        visit(stored(), 1)
        val restarted = stored()
        val state = restarted.watch(note(1)).first()
        assertEquals(Triple(0, false, "ada"), Triple(state.data?.later?.await(), state.isLoading, restarted.watch(ROOT).first()))
        restarted.submit(note(2))
        assertEquals(0 to true, stored().watch(note(1)).first().run { data?.version to isLoading })
    }

    @Test
    fun aCopyThatIsDamagedOrDoesNotFitCountsAsNone() = runTest {
        visit(stored(), 1)
        server.plan = { Plan(isOffline = true) }
        assertNull(stored().watch(RoutePage(Route<Int, Unit>("note", Int.serializer()), listOf("notes", "1"))).first().data)
        val file = folder.pages.single()
        val whole = SystemFileSystem.source(file).buffered().use { it.readByteArray() }
        val flipped = whole.indices.map { at -> whole.copyOf().also { it[at] = (it[at].toInt() xor 1).toByte() } }
        for (damaged in flipped + whole.indices.map { whole.copyOf(it) }) {
            SystemFileSystem.sink(file).buffered().use { it.write(damaged) }
            assertNull(stored().watch(note(1)).first().data)
        }
    }

    @Test
    fun aFileOfEachFormatVersionOpens() = runTest {
        server.plan = { Plan(isOffline = true) }
        for (version in 1..2) {
            val store = storeOf(server) { storage = FileStorage(projectPath("kotlin/libraries/store/stored/version-$version")) }
            assertEquals("ada", store.watch(ROOT).first())
            val data = store.watch(note(1)).first().data!!
            assertEquals(Triple("ada", 7, 7), Triple(data.user, data.version, data.later.await()))
        }
    }

    @Test
    fun noStoreAndAFolderThatCannotBeWrittenCostOnlyTheCopy() = runTest {
        visit(stored(), 1)
        val errors = ArrayList<String>()
        val blocked = storeOf(server) {
            storage = FileStorage(Path(folder.pages.single(), "below").toString())
            onStorageError = { errors += it.message.orEmpty() }
        }
        assertEquals(0 to null, visit(blocked, 1).run { data?.version to error })
        assertContains(errors.last(), "The store could not store https://example.com/notes/1: ")
        server.plan = { Plan(headers = listOf("Cache-Control" to "private, no-store")) }
        assertNotNull(visit(storeOf(server) { storage = folder.storage() }, 1).data)
        assertEquals(emptyList(), folder.pages)
    }

    @Test
    fun theLeastRecentlyUsedPagesGoFirst() = runTest {
        suspend fun keptOf(store: RouterStore) = (1..3).filter { store.watch(note(it)).first().data != null }
        val inMemory = storeOf(server) { maxMemoryBytes = 2500 }
        val onDisk = storeOf(server) { storage = folder.storage(maxBytes = 9000) }
        for (id in listOf(1, 2, 1, 3)) for (store in listOf(inMemory, onDisk)) visit(store, id)
        assertEquals(listOf(1, 3), keptOf(inMemory))
        assertEquals(listOf(1, 3), keptOf(stored()))
    }

    @Test
    fun clearLeavesNothingAndStopsWhatIsOnItsWay() = runTest {
        val store = stored()
        val (screen, user) = open(store.watch(note(1))) to open(store.watch(ROOT))
        visit(store, 2)
        store.revalidate()
        delay(5)
        store.clear()
        assertEquals(Triple(PageState(), null, emptyList()), Triple(screen.now, user.now, folder.files))
        settle()
        assertEquals(PageState(), screen.now)
        assertTrue(store.watch(note(2)).first().run { data == null && isLoading })
    }
}
