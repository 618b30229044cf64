package example

import dev.turbostream.okhttp.RouterClient
import example.plain.Article
import example.plain.ArticlePage
import example.plain.FilesPage
import example.plain.HomePage
import example.plain.LogoutPage
import example.plain.ReadingRoute
import example.plain.RootRoute
import example.plain.SearchPage
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient

/** Uses each page of the example app at `args[0]`. Its test compares what this prints. */
public suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), args[0])
    site.load(ArticlePage(id = "1")) { article -> show(article.title, article.comments.await()) }

    site.load(ArticlePage(id = "a/b ?é.data")) { article ->
        show(article.comments.deferred.isCompleted, data(RootRoute).siteName, data(ReadingRoute))
        with(article) {
            show(title, status, published, views, wordCount, isPinned, editor, tags, viewsByDay, translations, location, body)
        }
    }
    val newer = site.loadSettled(ArticlePage(id = "2"))
    show(newer.status, newer.body, site.loadSettled(ArticlePage(id = "latest")).title)
    val cached = site.loadSettled(ArticlePage(id = "1"))
    show(Json.decodeFromString<Article>(Json.encodeToString(cached)).copy(comments = cached.comments) == cached)

    show(site.loadSettled(SearchPage { query("q", "a&b") }), site.loadSettled(SearchPage(lang = "de")))
    show(site.loadSettled(FilesPage(splat = "a b/c.txt")), site.loadSettled(HomePage()))
    show(site.submit(ArticlePage(id = "1"), mapOf("text" to "Hi")).data, site.submit(ArticlePage(id = "1")).data)
    show(site.submit(HomePage()).data, site.submit(LogoutPage()).redirect?.location == "${args[0]}/")
}

private fun show(vararg values: Any?) = println(values.joinToString(" | "))
