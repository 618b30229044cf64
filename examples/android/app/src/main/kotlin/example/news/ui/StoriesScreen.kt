package example.news.ui

import androidx.compose.foundation.clickable
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.lazy.LazyColumn
import androidx.compose.foundation.lazy.items
import androidx.compose.foundation.shape.CircleShape
import androidx.compose.material.icons.Icons
import androidx.compose.material.icons.automirrored.filled.ExitToApp
import androidx.compose.material.icons.filled.Refresh
import androidx.compose.material.icons.filled.Search
import androidx.compose.material3.ExperimentalMaterial3Api
import androidx.compose.material3.HorizontalDivider
import androidx.compose.material3.Icon
import androidx.compose.material3.IconButton
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Scaffold
import androidx.compose.material3.Text
import androidx.compose.material3.TopAppBar
import androidx.compose.material3.pulltorefresh.PullToRefreshBox
import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.key
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.rememberUpdatedState
import androidx.compose.runtime.setValue
import androidx.compose.runtime.snapshotFlow
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.pluralStringResource
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import example.news.R
import example.news.StoriesPage
import example.news.StoriesRoute

@OptIn(ExperimentalMaterial3Api::class)
@Composable
fun StoriesScreen(store: RouterStore, search: String, onSearch: (String) -> Unit, onOpen: (Long) -> Unit, onSignOut: () -> Unit) {
    val page by rememberUpdatedState(StoriesPage(StoriesRoute.Query(q = search.ifBlank { null })))
    val stories = remember(store) { store.watch(snapshotFlow { page }) }.collectAsStateWithLifecycle(PageState()).value
    // Only a load that the reader asked for shows the indicator.
    var wasAskedFor by remember { mutableStateOf(false) }
    LaunchedEffect(stories.isLoading) { if (!stories.isLoading) wasAskedFor = false }
    fun refresh() {
        wasAskedFor = true
        store.revalidate()
    }
    Scaffold(
        topBar = {
            TopAppBar(
                title = { Text(stringResource(R.string.app_name)) },
                actions = {
                    IconButton(::refresh) { Icon(Icons.Default.Refresh, stringResource(R.string.refresh)) }
                    IconButton(onSignOut) { Icon(Icons.AutoMirrored.Default.ExitToApp, stringResource(R.string.sign_out)) }
                },
            )
        },
    ) { padding ->
        Column(Modifier.padding(padding)) {
            OutlinedTextField(
                search,
                onSearch,
                Modifier.fillMaxWidth().padding(horizontal = 16.dp),
                placeholder = { Text(stringResource(R.string.search)) },
                leadingIcon = { Icon(Icons.Default.Search, null) },
                singleLine = true,
                shape = CircleShape,
            )
            PullToRefreshBox(wasAskedFor && stories.isLoading, ::refresh) {
                Loaded(stories, onRetry = store::revalidate) { Headlines(it.headlines, onOpen) }
            }
        }
    }
}

@Composable
private fun Headlines(headlines: List<StoriesRoute.Headline>, onOpen: (Long) -> Unit) {
    if (headlines.isEmpty()) return Centered { Text(stringResource(R.string.no_stories)) }
    LazyColumn(Modifier.fillMaxSize()) {
        items(headlines, key = { it.id }) { headline ->
            Column(Modifier.fillMaxWidth().clickable { onOpen(headline.id) }.padding(16.dp), Arrangement.spacedBy(6.dp)) {
                val count = headline.commentCount.toInt()
                TopicLine(headline.topic, pluralStringResource(R.plurals.comment_count, count, count))
                Text(headline.title, style = MaterialTheme.typography.titleLarge)
                Text(headline.summary, color = MaterialTheme.colorScheme.onSurfaceVariant)
            }
            HorizontalDivider(Modifier.padding(horizontal = 16.dp))
        }
    }
}
