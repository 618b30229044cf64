package dev.turbostream.reactrouter

import dev.turbostream.TurboStream
import dev.turbostream.testing.extraPayloads
import kotlinx.serialization.Serializable
import org.junit.Assume.assumeTrue
import kotlin.test.Test
import kotlin.test.assertEquals

/** Reads a real site's payloads into classes. Only the JVM's test runner can report that they are absent. */
class DocsSiteTest {
    @Serializable class Entry(val type: String = "root", val name: String, val url: String? = null, val children: List<Entry> = emptyList())

    @Serializable class Data<T>(val data: T)

    @Serializable class DocsPage(val slugs: List<String>, val path: String, val pageTree: Data<Entry>)

    private fun payload(name: String): ByteArray {
        val cases = extraPayloads(name)
        assumeTrue("TURBO_STREAM_PAYLOADS holds no $name", cases.isNotEmpty())
        return cases.first().bytes
    }

    @Test
    fun streamWithItsEnvelope() {
        val routes = TurboStream.Default.decodeFromByteArray<Map<String, Data<DocsPage>>>(payload("docs-page.data"))
        val page = routes.getValue("routes/docs").data
        assertEquals(listOf("architecture") to "architecture/index.mdx", page.slugs to page.path)
        assertEquals(listOf("page", "folder"), page.pageTree.data.children.take(2).map { it.type })
        assertEquals("/docs/installation/server", page.pageTree.data.children.last().children.last().url)
    }

    @Test
    fun streamByTheFieldsOfItsRoute() {
        val page = ReactRouter.parse(payload("docs-page.data")).data<DocsPage>()
        assertEquals(listOf("architecture") to "architecture/index.mdx", page.slugs to page.path)
    }

    @Test
    fun htmlPage() {
        assertEquals("deployment/nginx.mdx", ReactRouter.parse(payload("docs-page.html")).data<DocsPage>("routes/docs").path)
    }
}
