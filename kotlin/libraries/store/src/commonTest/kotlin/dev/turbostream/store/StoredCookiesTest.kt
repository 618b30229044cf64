package dev.turbostream.store

import dev.turbostream.store.internal.disk.writeFile
import dev.turbostream.testing.projectPath
import dev.turbostream.testing.readBytes
import kotlinx.coroutines.delay
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlinx.io.Buffer
import kotlinx.io.files.Path
import kotlinx.io.writeString
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertNull

class StoredCookiesTest {
    private val server = Server()
    private val folder = Folder()
    private val file = Path(folder.path, "cookies")
    private val signingIn = Plan(rootDelay = 100, headers = listOf("Set-Cookie" to "session=1", "Set-Cookie" to "id=2; Max-Age=999"))

    @AfterTest
    fun deleteFiles() = folder.close()

    private fun TestScope.storeWith(cookies: StoredCookies) = storeOf(server, client = { useCookies(cookies) })

    private fun afterRestart() = StoredCookies("$file").headerFor("https://example.com/notes/1")

    @Test
    fun cookiesOutliveTheProcessAndTheAppChoosesAboutSessionCookies() = runTest {
        server.plan = { signingIn }
        visit(storeWith(StoredCookies("$file")), 1)
        assertEquals("session=1; id=2", afterRestart())
        assertNull(StoredCookies("$file").headerFor("https://example.org/notes/1"))

        val store = storeWith(StoredCookies("$file", keepsSessionCookies = false))
        repeat(2) { visit(store, 1) }
        assertEquals("session=1; id=2", server.requests.last().headers["Cookie"])
        assertEquals("id=2", afterRestart())
    }

    @Test
    fun aSignOutWithoutTheSiteEmptiesThemAndAnEarlierAnswerSetsNone() = runTest {
        val cookies = StoredCookies("$file")
        val store = storeWith(cookies)
        server.plan = { signingIn }
        val screen = open(store.watch(note(1)))
        settle()
        open(storeWith(cookies).watch(note(2)))
        delay(50)
        server.plan = { Plan(isOffline = true) }
        assertFalse(store.signOut(note(1)))
        settle()
        assertEquals(listOf(null, null, null), listOf(screen.now.data, cookies.headerFor("https://example.com/notes/1"), afterRestart()))
    }

    @Test
    fun version1OpensAndAnyDamageGivesNoCookies() {
        val stored = readBytes(projectPath("kotlin/libraries/store/stored/cookies-1")).decodeToString()
        val errors = ArrayList<Exception>()
        fun headerOf(text: String): String? {
            writeFile(file, Path("$file.new"), Buffer().apply { writeString(text) })
            return StoredCookies("$file", onError = errors::add).headerFor("https://example.com/notes/1")
        }
        assertEquals("theme=dark; session=ada", headerOf(stored))
        for (at in stored.indices) {
            assertNull(headerOf(stored.take(at)))
            assertNull(headerOf(stored.replaceRange(at, at + 1, "~")))
        }
        assertEquals(2 * stored.length, errors.size)
    }

    @Test
    fun theChallengeIsThatOfRfc7636() {
        assertEquals("E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM", challengeOf("dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk"))
    }
}
