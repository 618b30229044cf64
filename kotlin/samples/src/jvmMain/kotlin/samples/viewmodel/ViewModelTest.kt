package samples.viewmodel

import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.flow.first

suspend fun main() {
    val fake = FakeTransport()
    fake.answerJson("/articles/1", """{"title": "Hello", "published": "2026-01-01T00:00:00Z", "comments": []}""")
    fake.fail("/articles/2", 404, "No such article")
    val site = RouterClient(fake, "https://example.com")

    println(ArticleViewModel(site, 1).screen.first { it != Screen() }.title)
    println(ArticleViewModel(site, 2).screen.first { it != Screen() }.error!!.contains("No such article"))
}
