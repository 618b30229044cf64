package dev.turbostream.store

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertNull
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.hours

@OptIn(ExperimentalCoroutinesApi::class)
class RedirectsTest {
    private val club = Club()
    private val folder = Folder()

    @AfterTest
    fun deleteFiles() = folder.close()

    @Test
    fun aDeleteLoadsItsTargetFirstAndTheClosingScreenKeepsItsRow() = runTest {
        val store = storeOf(club) { storage = folder.storage() }
        visit(store, ROWS)
        val screen = open(store.watch(row("a")))
        open(store.watch(HOME))
        settle()
        val toasts = open(store.updates(SHELL))
        club.takeRequests()
        club.delayOf = { 300 }
        val start = currentTime
        assertIs<Outcome.Redirected>(store.submit(row("a")))
        assertEquals(600, currentTime - start)

        val list = open(store.watch(ROWS))
        settle()
        assertEquals(listOf(PageState("ada [b]")), list.values)
        assertEquals(listOf("POST /rows/a", "GET /rows"), club.requests.take(2))
        assertEquals(setOf("GET /rows/a", "GET /"), club.requests.drop(2).toSet())
        assertEquals(listOf("Deleted"), toasts.values.mapNotNull { it.flash })
        assertEquals(PageState("a"), screen.now)
        assertTrue(screen.values.all { it.error == null })

        screen.job.cancel()
        val again = open(store.watch(row("a")))
        settle()
        assertTrue(again.values.all { it.data == null })
        assertContains(again.now.error?.message.orEmpty(), "404")
    }

    @Test
    fun aScreenThatStaysOpenLearnsThatItsPageIsGone() = runTest {
        val store = storeOf(club)
        val screen = open(store.watch(row("a")))
        settle()
        store.submit(row("a"))
        settle()
        store.revalidate()
        settle()
        assertEquals(null to true, screen.now.run { data to (error != null) })
    }

    @Test
    fun aTargetIsFoundHoweverItIsSpeltAndIsLoadedAgainOnTheNextVisit() = runTest {
        val store = storeOf(club)
        store.submit(ROWS, ActionBody("text/plain", "x@y".encodeToByteArray()))
        club.takeRequests()
        assertEquals("x@y", visit(store, row("x@y")).data)
        assertEquals(emptyList(), club.takeRequests())
        visit(store, row("x@y"))
        assertEquals(1, club.takeRequests().size)
    }

    @Test
    fun aLoadersRedirectDropsThePageAndKeepsTheTarget() = runTest {
        val store = storeOf(club) { storage = folder.storage() }
        val screen = open(store.watch(ROWS))
        settle()
        club.user = null
        club.refusesTo = "/"
        store.revalidate()
        settle()
        assertNull(screen.now.data)
        assertEquals("https://example.com/", assertIs<Redirect>(assertIs<RouterException>(screen.now.error).result).location)
        assertFalse("ada" in folder.text)
        assertEquals(PageState("plain"), store.watch(HOME).first())
    }

    @Test
    fun aLayoutFollowsThePageThatWasOpenedLast() = runTest {
        fun start() = storeOf(club) {
            freshFor = 1.hours
            storage = folder.storage()
        }
        fun tab(team: String, name: String) = page("tab", "team", team, name)
        val store = start()
        val team = open(store.watch(TEAM))
        for (next in listOf(tab("blue", "a"), tab("red", "a"), tab("blue", "a"), tab("blue", "b"), tab("blue", "a"))) {
            visit(store, next)
            club.revision++
        }
        assertEquals(listOf(null, "blue 0", "red 1", "blue 0", "blue 3"), team.values)
        assertEquals("blue 3", start().watch(TEAM).first())

        open(store.watch(tab("blue", "a")))
        visit(store, tab("red", "a"))
        assertEquals(listOf("red 1", "blue 3"), team.values.takeLast(2))
    }

    @Test
    fun theRootIsThatOfTheLastLoadToAnswer() = runTest {
        val store = storeOf(club)
        club.delayOf = { if (it == "GET /") 500 else 10 }
        club.flash = "From the slow one"
        open(store.watch(HOME))
        delay(1)
        visit(store, ROWS)
        assertEquals("From the slow one", store.watch(SHELL).first()?.flash)
    }

    @Test
    fun aStoredToastIsNoUpdate() = runTest {
        club.flash = "Saved"
        visit(storeOf(club) { storage = folder.storage() }, HOME)
        val store = storeOf(club) { storage = folder.storage() }
        val updates = open(store.updates(SHELL))
        visit(store, HOME)
        assertEquals(listOf(Shell("ada")), updates.values)
    }
}
