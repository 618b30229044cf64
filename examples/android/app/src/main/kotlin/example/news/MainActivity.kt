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
import androidx.lifecycle.viewmodel.compose.viewModel
import example.news.data.News
import example.news.ui.NewsTheme
import example.news.ui.SignInScreen
import example.news.ui.SignInViewModel
import example.news.ui.StoriesScreen
import example.news.ui.StoriesViewModel
import example.news.ui.StoryScreen
import example.news.ui.StoryViewModel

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
    val needsSignIn by news.needsSignIn.collectAsStateWithLifecycle()
    var openStory by rememberSaveable { mutableStateOf<Long?>(null) }
    val id = openStory
    BackHandler(enabled = id != null && !needsSignIn) { openStory = null }
    when {
        needsSignIn -> SignInScreen(viewModel { SignInViewModel(news) })
        id != null -> StoryScreen(viewModel(key = "story $id") { StoryViewModel(news, id) }, onBack = { openStory = null })
        else -> StoriesScreen(viewModel { StoriesViewModel(news) }, onOpen = { openStory = it })
    }
}
