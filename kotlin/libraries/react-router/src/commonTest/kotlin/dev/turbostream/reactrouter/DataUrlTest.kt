package dev.turbostream.reactrouter

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse

class DataUrlTest {
    private val origin = "https://example.com"

    private fun path(page: String, base: String = "", routes: List<String> = emptyList(), style: DataUrlStyle = DataUrlStyle.Dot) =
        ReactRouter.dataUrl(origin + base, page, routes, style).removePrefix(origin)

    @Test
    fun pagesAreEscapedOnce() {
        val expected = mapOf(
            "/café" to "/caf%C3%A9.data",
            "/caf%c3%a9" to "/caf%C3%A9.data",
            "/a b/100%/x%2Fy/v1.2" to "/a%20b/100%25/x%2Fy/v1.2.data",
            "posts?q=é&b=1&q=a+b%26#part" to "/posts.data?q=%C3%A9&b=1&q=a+b%26",
            "/a/_" to "/a/%5F.data",
            "/_root" to "/%5Froot.data",
            "/a/./b/../c" to "/a/c.data",
            "HTTPS://Example.com:443/a" to "/a.data",
            "/a?_routes=x&index" to "/a.data?index",
            "?index" to "/.data?index",
        )
        assertEquals(expected, expected.mapValues { path(it.key) })
    }

    @Test
    fun routesReplaceTheCallersOwn() {
        assertEquals("/a.data?x=1&_routes=root,routes%2Fa.%24id", path("/a?_routes=old&x=1", routes = listOf("root", "routes/a.\$id")))
        assertEquals("/a.data", path("/a", routes = listOf("")))
    }

    @Test
    fun stylesForFolders() {
        fun all(page: String, base: String = "") = DataUrlStyle.entries.map { path(page, base, style = it) }
        assertEquals(listOf("/.data", "/_root.data", "/_root.data", "/_.data"), all("/"))
        assertEquals(listOf("/about/.data", "/about.data", "/about.data", "/about/_.data"), all("/about/"))
        assertEquals(listOf("/app/.data", "/app.data", "/app/_root.data", "/app/_.data"), all("/app", "/app/"))
    }

    @Test
    fun basenameMayBeLeftOut() {
        for (page in listOf("/posts", "posts", "/app/posts", "$origin/app/posts")) assertEquals("/app/posts.data", path(page, "/app"))
        assertEquals("/app/apple.data", path("/apple", "/app"))
    }

    @Test
    fun aPageCannotLeaveTheSite() {
        val outside = listOf(
            "//other.example/a", "/\\other.example", "\\\\other.example", "/\t/other.example", "http://example.com/app", "$origin:8443/app",
            "$origin.other.example/app", "https://user:secret@example.com/app", "/../admin", "/app/%2e%2E/../admin",
            "$origin/apple", "javascript:x",
        )
        for (page in outside) assertFalse("secret" in assertFailsWith<IllegalArgumentException>(page) { path(page, "/app") }.message!!)
        for (base in listOf("example.com", "ftp://example.com", "https://")) {
            assertFailsWith<IllegalArgumentException> {
                ReactRouter.dataUrl(base, "/")
            }
        }
    }
}
