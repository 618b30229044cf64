package example.manual

import android.os.Bundle
import androidx.activity.ComponentActivity
import androidx.activity.compose.setContent
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.safeDrawingPadding
import androidx.compose.material3.CircularProgressIndicator
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.collectAsState
import androidx.compose.runtime.getValue
import androidx.compose.runtime.produceState
import androidx.compose.ui.Modifier
import androidx.lifecycle.viewmodel.compose.viewModel
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.MainScope
import okhttp3.OkHttpClient

val store = RouterStore(RouterClient(OkHttpClient(), "http://localhost:3000"), MainScope())

class MainActivity : ComponentActivity() {
    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        setContent { ArticleScreen(viewModel { ArticleViewModel(store, id = 1) }) }
    }
}

@Composable
fun ArticleScreen(model: ArticleViewModel) {
    val state by model.state.collectAsState()
    val article = state.data
    val comments by produceState<Result<List<Comment>>?>(null, article) { value = article?.comments?.awaitResult() }
    Column(Modifier.safeDrawingPadding()) {
        Text(article?.title.orEmpty())
        comments?.getOrNull()?.forEach { Text(it.text) }
        val problem = state.error ?: comments?.exceptionOrNull()
        when {
            problem != null -> Text(problem.message.orEmpty())
            comments == null -> CircularProgressIndicator()
        }
    }
}
