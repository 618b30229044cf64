package example.manual

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.RouterStore
import example.news.NotesPage
import example.news.NotesRoute
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.test.StandardTestDispatcher
import kotlinx.coroutines.test.resetMain
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.test.setMain
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Before
import org.junit.Test

@OptIn(ExperimentalCoroutinesApi::class)
class NotesViewModelTest {
    @Before
    fun replaceMainThread() = Dispatchers.setMain(StandardTestDispatcher())

    @After
    fun restoreMainThread() = Dispatchers.resetMain()

    @Test
    fun anEmptyNoteIsRefused() = runTest {
        val fake = FakeTransport()
        fake.answer(NotesPage(), NotesRoute.Data(notes = emptyList(), tip = JsPromise.resolved("A tip")))
        fake.answerAction(NotesPage(), NotesRoute.ActionData(problem = "Write something."), status = 422)
        val model = NotesViewModel(RouterStore(RouterClient(fake, "https://example.com"), backgroundScope))
        assertEquals("A tip", model.state.first { it.data != null }.data?.tip?.await())

        model.add("").join()
        assertEquals("Write something.", model.problem.value)
    }
}
