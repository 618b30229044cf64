package example.news

import android.os.Bundle
import androidx.activity.ComponentActivity
import androidx.activity.compose.BackHandler
import androidx.activity.compose.setContent
import androidx.activity.enableEdgeToEdge
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import example.news.data.News
import example.news.ui.NewsTheme
import example.news.ui.SignInScreen
import example.news.ui.StoriesScreen
import example.news.ui.StoryScreen

class MainActivity : ComponentActivity() {
    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        enableEdgeToEdge()
        setContent { NewsTheme { Screens((application as NewsApp).news) } }
    }
}

/** The sign-in covers whatever was open, so the reader comes back to that afterwards. */
@Composable
private fun Screens(news: News) {
    val needsSignIn by news.store.needsSignIn.collectAsStateWithLifecycle()
    var search by rememberSaveable { mutableStateOf("") }
    var openStory by rememberSaveable { mutableStateOf<Long?>(null) }
    val id = openStory
    BackHandler(enabled = id != null && !needsSignIn) { openStory = null }
    fun signOut() {
        search = ""
        news.signOut()
    }
    when {
        needsSignIn -> SignInScreen(news.store)
        id != null -> StoryScreen(news.store, StoryPage(id), onBack = { openStory = null })
        else -> StoriesScreen(news.store, search, onSearch = { search = it }, onOpen = { openStory = it }, onSignOut = ::signOut)
    }
}
