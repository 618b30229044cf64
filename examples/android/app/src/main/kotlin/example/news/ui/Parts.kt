package example.news.ui

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.Button
import androidx.compose.material3.CircularProgressIndicator
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.material3.TextButton
import androidx.compose.runtime.Composable
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import example.news.R
import example.news.Topic
import example.news.data.Load
import example.news.data.Sent

/** Shows a spinner, a failure, or [content]. */
@Composable
fun <T> Loaded(load: Load<T>, onRetry: () -> Unit, onOpenSaved: (Long) -> Unit = {}, content: @Composable (Load.Ready<T>) -> Unit) {
    when (load) {
        Load.Loading -> Centered { CircularProgressIndicator() }

        is Load.Ready -> content(load)

        is Load.Failed -> Centered {
            Text(stringResource(R.string.load_failed))
            Button(onRetry) { Text(stringResource(R.string.retry)) }
            if (load.savedStoryId != null) TextButton({ onOpenSaved(load.savedStoryId) }) { Text(stringResource(R.string.read_saved)) }
        }
    }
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

/** What to show under a form, if anything. */
@Composable
fun problemOf(sent: Sent?): String? = when (sent) {
    is Sent.Refused -> sent.problem
    Sent.Failed -> stringResource(R.string.send_failed)
    Sent.Accepted, null -> null
}
