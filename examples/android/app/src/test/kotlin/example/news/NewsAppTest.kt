package example.news

import android.graphics.Bitmap
import android.graphics.Canvas
import androidx.compose.ui.test.hasContentDescription
import androidx.compose.ui.test.hasText
import androidx.compose.ui.test.junit4.createEmptyComposeRule
import androidx.compose.ui.test.onNodeWithContentDescription
import androidx.compose.ui.test.onNodeWithText
import androidx.compose.ui.test.performClick
import androidx.compose.ui.test.performTextInput
import androidx.test.core.app.ActivityScenario
import androidx.test.core.app.ApplicationProvider
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.submitBlocking
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.RouterClient
import okhttp3.OkHttpClient
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.robolectric.RobolectricTestRunner
import org.robolectric.annotation.Config
import org.robolectric.annotation.GraphicsMode
import java.io.File
import java.util.concurrent.Semaphore

private const val BRIDGE = "Harbour bridge reopens after two years"
private const val MARKET = "Night market moves to the old station"
private const val OTTERS = "Otters return to the river"
private const val LAST_COMMENT = "It is, since this morning."

/** Drives the whole app against a newly started examples/react-router-app, at the Gradle property `siteUrl`. */
@RunWith(RobolectricTestRunner::class)
@GraphicsMode(GraphicsMode.Mode.NATIVE)
@Config(sdk = [35], qualifiers = "w380dp-h740dp-xhdpi")
class NewsAppTest {
    @get:Rule val compose = createEmptyComposeRule()

    private val app = ApplicationProvider.getApplicationContext<NewsApp>()
    private val network = Network()
    private var activity: ActivityScenario<MainActivity>? = null

    @Before
    fun startSignedIn() {
        restart()
        signIn()
        see(BRIDGE)
    }

    @After
    fun close() {
        activity?.close()
    }

    @Test
    fun commentsAppearAsTheyArrive() {
        screenshot("list")
        val permits = Semaphore(0)
        network.promisePermits = permits
        tap(BRIDGE)
        see("Comments")
        assertEquals(3, pendingComments())
        screenshot("pending")

        permits.release()
        see("About time.")
        assertEquals(2, pendingComments())
        permits.release(2)
        see(LAST_COMMENT)
        assertEquals(0, pendingComments())
        screenshot("settled")
    }

    @Test
    fun aSearchCancelsTheOneBeforeIt() {
        network.stalledQuery = "q=ot"
        compose.onNodeWithText("Search").performTextInput("ot")
        waitFor { network.calls.last().request().url.query == "q=ot" }
        val stalled = network.calls.last()

        compose.onNodeWithText("ot").performTextInput("ters")
        waitFor { count(BRIDGE) == 0 }
        see(OTTERS)
        assertTrue(stalled.isCanceled())
    }

    @Test
    fun aRefreshShowsWhatIsNew() {
        see("Science · 0 comments")
        anotherDevice().submitBlocking(StoryPage(id = 3), ActionBody.form(listOf("text" to "Lovely news.")))
        compose.onNodeWithContentDescription("Refresh").performClick()
        see("Science · 1 comment")
    }

    @Test
    fun aSignInSurvivesARestart() {
        restart()
        see(BRIDGE)
        assertEquals(0, count("Sign in"))
    }

    @Test
    fun anExpiredSessionLeadsToTheSignInAndBack() {
        anotherDevice().submitBlocking(LogoutPage())
        tap(BRIDGE)
        signIn(password = "wrong")
        see("That password is wrong.")
        screenshot("sign-in")
        signIn(name = "")
        see(LAST_COMMENT)
    }

    @Test
    fun aFormShowsTheActionsValidationError() {
        tap(MARKET)
        see("Add a comment")
        compose.onNodeWithText("Add a comment").performTextInput("Ok")
        compose.onNodeWithContentDescription("Send").performClick()
        see("Write at least three characters.")
        screenshot("refused")

        compose.onNodeWithText("Ok").performTextInput("ay then")
        compose.onNodeWithContentDescription("Send").performClick()
        see("ada")
        assertEquals(1 to 0, count("Okay then") to count("Write at least"))
    }

    @Test
    fun theLastStoryIsReadableOffline() {
        tap(BRIDGE)
        val copy = app.filesDir.resolve("story.json")
        waitFor { copy.exists() && LAST_COMMENT in copy.readText() }
        network.isOffline = true
        restart()
        tap("Read the last story")
        see("You are offline.")
        assertEquals(listOf(1, 1), listOf(count(BRIDGE), count(LAST_COMMENT)))
    }

    /** Only what the app has stored outlives this. */
    private fun restart() {
        activity?.close()
        app.connect(network)
        activity = ActivityScenario.launch(MainActivity::class.java)
    }

    private fun signIn(name: String = "ada", password: String = "stream") {
        see("Sign in")
        compose.onNodeWithText("Name").performTextInput(name)
        compose.onNodeWithText("Password").performTextInput(password)
        tap("Sign in")
    }

    /** A client with the app's session, whose answers the app does not see. */
    private fun anotherDevice(): RouterClient {
        val cookie = app.getSharedPreferences("cookies", 0).all.values.single().toString().substringBefore(';')
        val http = OkHttpClient.Builder().addInterceptor { it.proceed(it.request().newBuilder().header("Cookie", cookie).build()) }
        return RouterClient(http.build(), app.getString(R.string.site_url))
    }

    private fun count(text: String) = compose.onAllNodes(hasText(text, substring = true)).fetchSemanticsNodes().size

    private fun pendingComments() = compose.onAllNodes(hasContentDescription("Loading a comment")).fetchSemanticsNodes().size

    private fun waitFor(condition: () -> Boolean) = compose.waitUntil(timeoutMillis = 20_000) {
        compose.waitForIdle()
        condition()
    }

    private fun see(text: String) = waitFor { count(text) > 0 }

    private fun tap(text: String) {
        see(text)
        compose.onNodeWithText(text).performClick()
    }

    private fun screenshot(name: String) = activity?.onActivity {
        val view = it.window.decorView
        val picture = Bitmap.createBitmap(view.width, view.height, Bitmap.Config.ARGB_8888)
        view.draw(Canvas(picture))
        val folder = File("build/screenshots").apply { mkdirs() }
        folder.resolve("$name.png").outputStream().use { file -> picture.compress(Bitmap.CompressFormat.PNG, 100, file) }
    }
}
