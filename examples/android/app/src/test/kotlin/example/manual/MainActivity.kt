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
import androidx.compose.ui.Modifier
import androidx.lifecycle.viewmodel.compose.viewModel
import dev.turbostream.okhttp.RouterClient
import okhttp3.OkHttpClient

val site = RouterClient(OkHttpClient(), "http://10.0.2.2:3000")

class MainActivity : ComponentActivity() {
    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        setContent { ArticleScreen(viewModel { ArticleViewModel(site, id = 1) }) }
    }
}

@Composable
fun ArticleScreen(model: ArticleViewModel) {
    val state = model.state.collectAsState().value
    Column(Modifier.safeDrawingPadding()) {
        Text(state.title.orEmpty())
        when {
            state.problem != null -> Text(state.problem)
            state.comments == null -> CircularProgressIndicator()
            else -> state.comments.forEach { Text(it.text) }
        }
    }
}
