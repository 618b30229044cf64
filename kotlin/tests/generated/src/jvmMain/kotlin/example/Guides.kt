package example

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import dev.turbostream.store.StoredCookies
import dev.turbostream.store.useCookies
import example.news.LoginPage
import example.news.RootRoute
import example.news.StoriesPage
import example.news.StoriesRoute
import example.news.StoryPage
import example.news.pageAt
import example.news.useContractSettings
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.map
import okhttp3.OkHttpClient

// The examples of the manual's pages on navigation and on sessions.

internal fun titleFor(site: RouterClient, link: String): String? = when (val page = site.pageAt(link)) {
    is StoryPage -> "Story ${page.id}"
    is StoriesPage -> page.query?.q ?: "All stories"
    else -> null
}

internal fun results(store: RouterStore, typed: Flow<String>): Flow<PageState<StoriesRoute.Data>> =
    store.watch(typed.map { StoriesPage(StoriesRoute.Query(q = it)) })

internal fun commentsBeingSent(store: RouterStore): Flow<List<String>> =
    store.submissions.map { all -> all.mapNotNull { it.arguments<StoryPage.CommentArguments>()?.text } }

internal fun storeWithSessions(siteUrl: String, folder: String, scope: CoroutineScope): RouterStore {
    val site = RouterClient(OkHttpClient(), siteUrl) {
        useContractSettings()
        useCookies(StoredCookies("$folder/cookies"))
    }
    return RouterStore(site, scope) {
        signInPage = LoginPage()
        beforeAction { header("X-CSRF-Token", data(RootRoute)?.csrfToken) }
    }
}
