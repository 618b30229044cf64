package example.manual

import android.os.Bundle
import androidx.activity.ComponentActivity
import androidx.activity.compose.setContent
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.safeDrawingPadding
import androidx.compose.material3.Button
import androidx.compose.material3.Text
import androidx.compose.material3.TextField
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.produceState
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import androidx.lifecycle.viewmodel.compose.viewModel
import dev.turbostream.okhttp.RouterClient
import dev.turbostream.store.RouterStore
import example.news.useContractSettings
import kotlinx.coroutines.MainScope
import okhttp3.OkHttpClient

val site = RouterClient(OkHttpClient(), "http://localhost:3000") { useContractSettings() }
val store = RouterStore(site, MainScope())

class MainActivity : ComponentActivity() {
    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        setContent { NotesScreen(viewModel { NotesViewModel(store) }) }
    }
}

@Composable
fun NotesScreen(model: NotesViewModel) {
    val state by model.state.collectAsStateWithLifecycle()
    val problem by model.problem.collectAsStateWithLifecycle()
    val tip by produceState<String?>(null, state.data) { value = state.data?.tip?.awaitResult()?.getOrNull() }
    var draft by rememberSaveable { mutableStateOf("") }
    Column(Modifier.safeDrawingPadding()) {
        state.data?.notes?.forEach { Text(it.text) }
        Text(problem ?: state.error?.message ?: tip ?: "Loading...")
        TextField(draft, onValueChange = { draft = it })
        Button(onClick = { model.add(draft) }) { Text("Add") }
    }
}
