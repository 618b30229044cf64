package dev.turbostream.reactrouter

import kotlinx.serialization.Serializable
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertNull

class PageTableTest {
    @Serializable
    data class Query(val page: Int? = null, val tags: List<String>? = null, val all: Boolean? = null) : FormFields {
        override fun FormWriter.writeFields() = field("page", page)
    }

    private var query: Query? = null
    private val site = RouterClient(FakeTransport(), "https://example.com/app")
    private val table = PageTable(listOf(PagePattern("notes/:id", "note"), PagePattern("app/about", "about"))) { match ->
        query = match.query<Query>()
        RoutePage(Route<Unit, Unit>(match.routeId), listOf(match[0], match[1]), configure = match.keepQuery)
    }

    @Test
    fun aLinkMayBeAPathOrAUrl() {
        val links = listOf("/notes/1", "/app/notes/1/", "HTTPS://example.com:443/app/notes/1#top", "//example.com/app/notes/1.data")
        for (link in links) assertEquals("/notes/1", table.pageAt(site, link)?.url, link)
        assertEquals("/app/about", table.pageAt(site, "/app/about")?.url)
    }

    @Test
    fun anythingElseGivesNull() {
        val others = listOf("https://example.org/app/notes/1", "https://example.com/notes/1", "https://example.com@evil.test/app/notes/1")
        val malformed =
            listOf("", "notes/1", "mailto:a", "https://", "//", "/\\evil.test/notes/1", "/notes/%", "/notes/%E0%A4", "/notes/..")
        for (link in others + malformed) assertNull(table.pageAt(site, link), link)
    }

    @Test
    fun thePageKeepsTheWholeQueryAndItsClassTakesWhatFits() {
        assertEquals("/notes/1?tags=a%20b&page=x&utm=1&all=on", table.pageAt(site, "/notes/1?tags=a+b&page=x&utm=1&all=on")?.url)
        assertEquals(Query(tags = listOf("a b"), all = true), query)
        table.pageAt(site, "/notes/1?page=2")
        assertEquals(Query(page = 2), query)
    }
}
