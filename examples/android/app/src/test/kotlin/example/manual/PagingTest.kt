package example.manual

import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.test.runTest
import org.junit.Assert.assertEquals
import org.junit.Test

class PagingTest {
    @Test
    fun pagesShowInOrderAndWithoutAGap() = runTest {
        val fake = FakeTransport()
        val second = Job()
        for (number in 1..3) fake.answer(titlesPage(number), listOf("Title 1", "Title $number"))
        fake.hold(titlesPage(2), until = second)
        val titles = RouterStore(RouterClient(fake, "https://example.com"), backgroundScope).titles(pageCount = 3)

        assertEquals(listOf("Title 1"), titles.first { it.isNotEmpty() })
        second.complete()
        assertEquals(listOf("Title 1", "Title 2", "Title 3"), titles.first { it.size == 3 })
    }
}
