package example.manual

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.RouterStore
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
    fun aCommentLoadsTheArticleAgain() = runTest {
        val fake = FakeTransport()
        fake.answer(articlePage(1), Article("Hello", JsPromise(CompletableDeferred())))
        val store = RouterStore(RouterClient(fake, "https://example.com"), backgroundScope)
        val model = ArticleViewModel(store, id = 1)
        runCurrent()
        assertEquals("Hello", model.state.value.data?.title)

        fake.answerAction(articlePage(1), Unit)
        fake.answer(articlePage(1), Article("Hello again", JsPromise(CompletableDeferred())))
        model.comment("First").join()
        runCurrent()
        assertEquals("Hello again", model.state.value.data?.title)
    }
}
