package example.news.ui

import androidx.activity.compose.BackHandler
import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import example.news.StoriesPage
import example.news.StoryPage
import example.news.data.News
import example.news.pageAt
import kotlinx.coroutines.channels.ReceiveChannel

/** The back stack is a list of URLs, so it outlives the process. The sign-in covers it, and the reader comes back to it afterwards. */
@Composable
fun Screens(news: News, links: ReceiveChannel<String>, onBrowserSignIn: () -> Unit) {
    val needsSignIn by news.store.needsSignIn.collectAsStateWithLifecycle()
    var search by rememberSaveable { mutableStateOf("") }
    var stack by rememberSaveable { mutableStateOf(listOf(StoriesPage().url)) }
    val page = remember(stack) { news.site.pageAt(stack.last()) }
    fun open(url: String) {
        stack += listOfNotNull(news.site.pageAt(url)?.url)
    }

    fun goBack() {
        stack = stack.dropLast(1)
    }

    fun replace(url: String) {
        goBack()
        open(url)
    }

    fun signOut() {
        search = ""
        news.signOut()
    }
    LaunchedEffect(links) { for (url in links) open(url) }
    BackHandler(enabled = stack.size > 1 && !needsSignIn, ::goBack)
    when {
        needsSignIn -> SignInScreen(news.store, onBrowserSignIn)
        page is StoryPage -> StoryScreen(news.store, page, onBack = ::goBack, onRedirect = ::replace)
        else -> StoriesScreen(news.store, search, onSearch = { search = it }, onOpen = { open(StoryPage(it).url) }, onSignOut = ::signOut)
    }
}
