package example.news.ui

import androidx.compose.foundation.background
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.Button
import androidx.compose.material3.CircularProgressIndicator
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.remember
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import example.news.R
import example.news.Topic

/** Watches [page] while the screen is visible, so a return to the foreground loads it again. */
@Composable
fun <D> RouterStore.stateOf(page: Destination<D, *>): PageState<D> =
    remember(this, page) { watch(page) }.collectAsStateWithLifecycle(PageState()).value

/** Shows [content] as soon as there is data, with a note if that could not be renewed. */
@Composable
fun <D> Loaded(state: PageState<D>, onRetry: () -> Unit, modifier: Modifier = Modifier, content: @Composable (D) -> Unit) {
    val data = state.data
    when {
        data != null -> Column(modifier) {
            if (state.error != null) OldDataNote()
            content(data)
        }

        state.isLoading -> Centered(modifier) { CircularProgressIndicator() }

        state.error != null -> Centered(modifier) {
            Text(stringResource(R.string.load_failed))
            Button(onRetry) { Text(stringResource(R.string.retry)) }
        }
    }
}

@Composable
private fun OldDataNote() {
    val band = Modifier.padding(vertical = 8.dp).fillMaxWidth().background(MaterialTheme.colorScheme.surfaceVariant)
    Text(stringResource(R.string.old_data), band.padding(16.dp, 8.dp), style = MaterialTheme.typography.bodyMedium)
}

@Composable
fun Centered(modifier: Modifier = Modifier, content: @Composable ColumnScope.() -> Unit) {
    Column(
        modifier.fillMaxSize().padding(24.dp),
        Arrangement.spacedBy(16.dp, Alignment.CenterVertically),
        Alignment.CenterHorizontally,
        content,
    )
}

@Composable
fun TopicLine(topic: Topic, detail: String) {
    val name = when (topic) {
        Topic.City -> R.string.topic_city
        Topic.Food -> R.string.topic_food
        Topic.Science -> R.string.topic_science
        Topic.Unknown -> R.string.topic_other
    }
    Text("${stringResource(name)} · $detail", color = MaterialTheme.colorScheme.primary, style = MaterialTheme.typography.labelLarge)
}
