package dev.turbostream.store

import dev.turbostream.reactrouter.RouterException
import kotlinx.coroutines.async
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertIs
import kotlin.test.assertNull
import kotlin.test.assertTrue

class SessionsTest {
    private val club = Club()
    private val folder = Folder()

    @AfterTest
    fun deleteFiles() = folder.close()

    private fun TestScope.start(knowsUser: Boolean) = storeOf(club) {
        storage = folder.storage()
        if (knowsUser) user(SHELL) { it.user }
    }

    private fun withAndWithoutUser(check: suspend TestScope.(RouterStore) -> Unit) = runTest {
        for (knowsUser in listOf(true, false)) {
            club.user = "ada"
            val store = start(knowsUser)
            check(store)
            backgroundScope.coroutineContext.cancelChildren()
            store.clear()
        }
    }

    private suspend fun RouterStore.signIn(name: String) = submit(LOGIN, mapOf("name" to name))

    @Test
    fun anExpiryForgetsThePrivatePagesAndLoadsThePublicOnes() = withAndWithoutUser { store ->
        visit(store, row("a"))
        val home = open(store.watch(HOME))
        settle()
        club.user = null
        val rows = open(store.watch(ROWS))
        settle()
        assertEquals(ROWS to "https://example.com/login?from=rows", store.signInRequest.value?.run { refusedPage to location })
        assertEquals(RouterException.Kind.Redirect, assertIs<RouterException>(rows.now.error).kind)
        assertEquals(PageState("plain"), home.now)
        assertFalse("ada" in folder.text)
        assertNull(store.watch(row("a")).first().data)

        store.signIn("bob")
        settle()
        assertEquals("bob [a, b]" to false, rows.now.data to store.needsSignIn.value)
    }

    @Test
    fun aWrongPasswordShowsItsMessageWhileAPrivatePageIsWatched() = withAndWithoutUser { store ->
        club.user = null
        club.refusesTo = "/login"
        open(store.watch(ROWS))
        settle()
        val login = open(store.watch(LOGIN))
        assertIs<Outcome.Redirected>(store.signIn("wrong"))
        settle()
        assertEquals(PageState("Wrong password") to true, login.now to store.needsSignIn.value)
        assertTrue(login.values.all { it.data != null })
    }

    @Test
    fun aSecondStepDoesNotEndTheSignInAndEachOutcomeReachesItsScreen() = withAndWithoutUser { store ->
        club.user = null
        club.hasSecondStep = true
        visit(store, ROWS)
        val outcomes = ArrayList<String>()
        val screen = backgroundScope.launch {
            outcomes += "${store.signIn("bob")}"
            settle()
            outcomes += "${store.submit(page("verify", "verify"), mapOf("name" to "bob"))}"
        }
        store.needsSignIn.first { !it }
        screen.cancel()
        assertEquals(listOf("Redirected(https://example.com/verify)", "Redirected(https://example.com/)"), outcomes)
    }

    @Test
    fun anExpiryAfterASignInOutsideTheStoreForgetsAgain() = withAndWithoutUser { store ->
        club.user = null
        visit(store, ROWS)
        club.user = "bob"
        visit(store, row("a"))
        club.user = null
        visit(store, row("b"))
        assertFalse("bob" in folder.text)
    }

    @Test
    fun aGuestKeepsThePublicPagesAndCanGoBack() = runTest {
        club.user = null
        val store = start(knowsUser = true)
        val home = open(store.watch(HOME))
        settle()
        visit(store, ROWS)
        assertEquals(1, home.values.count { it.data == null })
        store.dismissSignIn()
        assertFalse(store.needsSignIn.value)

        assertEquals(Outcome.NeedsSignIn, store.submit(page("join", "join")))
        assertEquals(PageState("Account created") to true, store.watch(LOGIN).first() to store.needsSignIn.value)
    }

    @Test
    fun anotherUserInAnyAnswerForgetsEverythingOlderEvenAfterARestart() = runTest {
        visit(start(knowsUser = true), ROWS)
        club.user = "bob"
        val store = start(knowsUser = true)
        visit(store, HOME)
        assertFalse("ada" in folder.text)
        assertNull(store.watch(ROWS).first().data)
    }

    @Test
    fun aSignOutCancelsTheOldUsersOtherActions() = runTest {
        val store = start(knowsUser = true)
        visit(store, HOME)
        club.delayOf = { if (it == "POST /rows/a") 5000 else 10 }
        val slow = async { store.submit(row("a")) }
        delay(1)
        assertIs<Outcome.Redirected>(store.submit(page("logout", "logout")))
        assertTrue(assertIs<Outcome.Failed>(slow.await()).mayHaveRun)
    }

    @Test
    fun clearCancelsActionsAndSaysWhetherTheyMayHaveRun() = runTest {
        var wait = 0L
        val store = storeOf(club) { beforeAction { delay(wait) } }
        club.delayOf = { 500 }
        val sent = async { store.submit(row("a")) }
        delay(1)
        wait = 100
        val unsent = async { store.submit(row("b")) }
        delay(1)
        store.clear()
        settle()
        assertEquals(listOf(true, false), listOf(sent, unsent).map { assertIs<Outcome.Failed>(it.await()).mayHaveRun })
        assertEquals(listOf("POST /rows/a"), club.requests)
        assertEquals(emptyList(), store.submissions.value)
    }
}
