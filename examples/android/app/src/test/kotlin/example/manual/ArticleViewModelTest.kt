package example.manual

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.test.StandardTestDispatcher
import kotlinx.coroutines.test.resetMain
import kotlinx.coroutines.test.runCurrent
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.test.setMain
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Before
import org.junit.Test

@OptIn(ExperimentalCoroutinesApi::class)
class ArticleViewModelTest {
    @Before
    fun replaceMainThread() = Dispatchers.setMain(StandardTestDispatcher())

    @After
    fun restoreMainThread() = Dispatchers.resetMain()

    @Test
    fun theTitleShowsBeforeTheComments() = runTest {
        val comments = CompletableDeferred<List<Comment>>()
        val fake = FakeTransport()
        fake.answer("/articles/1", Article("Hello", JsPromise(comments)))

        val model = ArticleViewModel(RouterClient(fake, "https://example.com"), id = 1)
        runCurrent()
        assertEquals(ArticleState("Hello"), model.state.value)

        comments.complete(listOf(Comment("First")))
        runCurrent()
        assertEquals(listOf("First"), model.state.value.comments?.map { it.text })
    }
}
