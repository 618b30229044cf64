package example.news

import android.content.Intent
import android.graphics.Bitmap
import android.graphics.Canvas
import android.net.Uri
import androidx.activity.compose.setContent
import androidx.compose.ui.semantics.ProgressBarRangeInfo
import androidx.compose.ui.test.hasContentDescription
import androidx.compose.ui.test.hasProgressBarRangeInfo
import androidx.compose.ui.test.hasText
import androidx.compose.ui.test.junit4.createEmptyComposeRule
import androidx.compose.ui.test.onNodeWithContentDescription
import androidx.compose.ui.test.onNodeWithText
import androidx.compose.ui.test.performClick
import androidx.compose.ui.test.performTextInput
import androidx.test.core.app.ActivityScenario
import androidx.test.core.app.ApplicationProvider
import dev.turbostream.PromiseState
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.okhttp.submitBlocking
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.StoredCookies
import example.news.ui.StoryPreview
import kotlinx.coroutines.MainScope
import kotlinx.coroutines.async
import kotlinx.coroutines.cancel
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import okhttp3.OkHttpClient
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertNotNull
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.robolectric.RobolectricTestRunner
import org.robolectric.Shadows.shadowOf
import org.robolectric.annotation.Config
import org.robolectric.annotation.GraphicsMode
import org.robolectric.shadows.ShadowToast
import java.io.File
import java.util.concurrent.Semaphore

private const val BRIDGE = "Harbour bridge reopens after two years"
private const val MARKET = "Night market moves to the old station"
private const val OTTERS = "Otters return to the river"
private const val OLD_DATA = "This is from your last visit."
private const val LAST_COMMENT = "It is, since this morning."

/** Drives the whole app against a newly started examples/react-router-app, at the Gradle property `siteUrl`. */
@RunWith(RobolectricTestRunner::class)
@GraphicsMode(GraphicsMode.Mode.NATIVE)
@Config(sdk = [35], qualifiers = "w380dp-h740dp-xhdpi")
class NewsAppTest {
    @get:Rule val compose = createEmptyComposeRule()

    private val app = ApplicationProvider.getApplicationContext<NewsApp>()
    private val siteUrl = app.getString(R.string.site_url)
    private val network = Network()
    private val pages = app.noBackupFilesDir.resolve("pages")
    private var process = MainScope()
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
        process.cancel()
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
    fun aSlowSearchDoesNotHoldUpTheNext() {
        network.isHeld = { it.url.query == "q=ot" }
        compose.onNodeWithText("Search").performTextInput("ot")
        waitFor { network.requests.last().url.query == "q=ot" }
        compose.onNodeWithText("ot").performTextInput("ters")
        waitFor { count(OTTERS) == 1 && count(BRIDGE) == 0 }
    }

    @Test
    fun aCommentAppearsAtOnceAndTheCountFollows() {
        see("Science · 0 comments")
        tap(OTTERS)
        network.isHeld = { it.method == "POST" }
        comment("Lovely news.")
        see("Sending…")
        assertEquals(1, count("Lovely news."))
        screenshot("sending")

        network.isHeld = { false }
        waitFor { count("ada") == 1 && count("Sending…") == 0 && count("Lovely news.") == 1 }
        press("Back")
        see("Science · 1 comment")
    }

    @Test
    fun goingBackShowsNoSpinner() {
        tap(BRIDGE)
        see(LAST_COMMENT)
        network.isHeld = { true }
        press("Back")
        see(MARKET)
        assertEquals(0, spinners())
        tap(BRIDGE)
        see(LAST_COMMENT)
        assertEquals(0, spinners())
        press("Back")
        tap(MARKET)
        waitFor { spinners() == 1 }
    }

    @Test
    fun aReloadKeepsTheCommentsUntilTheNewOnesArrive() {
        tap(BRIDGE)
        see(LAST_COMMENT)
        network.promisePermits = Semaphore(0)
        press("Refresh")
        val reloaded = process.async {
            app.news.store.watch(StoryPage(1)).first { it.data?.comments?.last()?.state == PromiseState.Pending }
        }
        waitFor { reloaded.isCompleted }
        assertEquals(0 to 1, pendingComments() to count(LAST_COMMENT))
        network.promisePermits?.release(100)
    }

    @Test
    fun anActionNeedsTheCsrfTokenThatTheStoreAdds() {
        assertEquals(403, clientWithSession().submitBlocking(LogoutPage()).result.httpStatus)
        press("Sign out")
        see("Sign in")
        assertNotNull(network.requests.last { it.method == "POST" }.header("X-CSRF-Token"))
    }

    @Test
    fun aSignOutLeavesNothingBehind() {
        for (isOffline in listOf(false, true)) {
            waitFor { isStored(BRIDGE) }
            network.isOffline = isOffline
            press("Sign out")
            see(if (isOffline) "The news could not be loaded." else "Sign in")
            waitFor { cookies().isEmpty() && !isStored(BRIDGE) && !isStored("\"ada\"") }
            assertEquals(0, count(BRIDGE))
            if (!isOffline) signIn()
        }
    }

    @Test
    fun aDraftOutlivesItsActivity() {
        tap(MARKET)
        see("Add a comment")
        compose.onNodeWithText("Add a comment").performTextInput("Half a thought")
        app.connect(OkHttpClient(), process)
        activity?.recreate()
        see("Half a thought")
    }

    @Test
    fun aSignInSurvivesARestart() {
        restart()
        see(BRIDGE)
        assertEquals(0, count("Sign in"))
    }

    @Test
    fun anExpiredSessionLeadsToTheSignInAndBack() {
        val elsewhere = clientWithSession()
        val token = runBlocking { elsewhere.load(HomePage()) { data(RootRoute).csrfToken } }
        elsewhere.submitBlocking(LogoutPage { header("X-CSRF-Token", token.orEmpty()) })
        tap(BRIDGE)
        signIn(name = "")
        see("Enter your name.")
        assertFalse(isStored(BRIDGE))
        signIn(password = "wrong")
        see("That password is wrong.")
        screenshot("sign-in")
        signIn(name = "")
        see(LAST_COMMENT)
    }

    @Test
    fun aFormShowsTheActionsValidationError() {
        tap(MARKET)
        comment("Ok")
        see("Write at least three characters.")
        screenshot("refused")

        compose.onNodeWithText("Ok").performTextInput("ay then")
        press("Send")
        waitFor { count("ada") == 1 && count("Sending…") == 0 }
        assertEquals(0, count("Write at least"))
    }

    @Test
    fun anOfflineStartShowsWhatWasRead() {
        tap(BRIDGE)
        waitFor { isStored(LAST_COMMENT) }
        network.isOffline = true
        restart()
        see(OLD_DATA)
        screenshot("offline")
        tap(BRIDGE)
        see(LAST_COMMENT)
        see(OLD_DATA)

        network.isOffline = false
        press("Refresh")
        waitFor { count(OLD_DATA) == 0 }
    }

    @Test
    fun anAppLinkFollowsItsRedirectAndTheBackStackIsRestored() {
        restart("$siteUrl/stories/latest")
        see("Comments")
        see(OTTERS)
        app.connect(OkHttpClient(), process)
        activity?.recreate()
        see("Comments")
        press("Back")
        see(BRIDGE)
    }

    @Test
    fun aToastIsShownOnce() {
        waitFor { ShadowToast.getTextOfLatestToast() == "Welcome, ada." && isStored(BRIDGE) }
        restart()
        tap(BRIDGE)
        see(LAST_COMMENT)
        assertEquals(1, ShadowToast.shownToastCount())
    }

    @Test
    fun theBrowsersButtonOpensTheSitesRoute() {
        press("Sign out")
        tap("Use the browser")
        waitFor { shadowOf(app).peekNextStartedActivity()?.dataString?.startsWith("$siteUrl/app-sign-in?") == true }
    }

    @Test
    fun thePreviewNeedsNoSite() {
        activity?.onActivity { it.setContent { StoryPreview() } }
        see("Comments")
        see(OTTERS)
    }

    /** Only what the app has stored outlives this. */
    private fun restart(link: String? = null) {
        close()
        process = MainScope()
        app.connect(OkHttpClient.Builder().addInterceptor(network).build(), process)
        activity = ActivityScenario.launch(Intent(app, MainActivity::class.java).setData(link?.let(Uri::parse)))
    }

    private fun signIn(name: String = "ada", password: String = "stream") {
        see("Sign in")
        compose.onNodeWithText("Name").performTextInput(name)
        compose.onNodeWithText("Password").performTextInput(password)
        tap("Sign in")
    }

    /** A client with the app's session, whose answers the app does not see. */
    private fun clientWithSession(): RouterClient {
        val cookie = cookies()
        val http = OkHttpClient.Builder().addInterceptor { it.proceed(it.request().newBuilder().header("Cookie", cookie).build()) }
        return RouterClient(http.build(), siteUrl)
    }

    private fun cookies() = StoredCookies("${app.noBackupFilesDir}/cookies").headerFor(siteUrl).orEmpty()

    private fun isStored(text: String) =
        pages.listFiles().orEmpty().any { it.extension == "page" && runCatching { text in it.readText() }.getOrDefault(false) }

    private fun comment(text: String) {
        see("Add a comment")
        compose.onNodeWithText("Add a comment").performTextInput(text)
        press("Send")
    }

    private fun press(description: String) = compose.onNodeWithContentDescription(description).performClick()

    private fun spinners() = compose.onAllNodes(hasProgressBarRangeInfo(ProgressBarRangeInfo.Indeterminate)).fetchSemanticsNodes().size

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
