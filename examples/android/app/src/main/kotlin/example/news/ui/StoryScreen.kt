package example.news.ui

import androidx.compose.foundation.background
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.consumeWindowInsets
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.imePadding
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.rememberScrollState
import androidx.compose.foundation.shape.CircleShape
import androidx.compose.foundation.verticalScroll
import androidx.compose.material.icons.Icons
import androidx.compose.material.icons.automirrored.filled.ArrowBack
import androidx.compose.material.icons.automirrored.filled.Send
import androidx.compose.material.icons.filled.Refresh
import androidx.compose.material3.ExperimentalMaterial3Api
import androidx.compose.material3.HorizontalDivider
import androidx.compose.material3.Icon
import androidx.compose.material3.IconButton
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Scaffold
import androidx.compose.material3.Text
import androidx.compose.material3.TopAppBar
import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.rememberCoroutineScope
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.tooling.preview.Preview
import androidx.compose.ui.unit.dp
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import dev.turbostream.reactrouter.redirectLocation
import dev.turbostream.store.Outcome
import dev.turbostream.store.RouterStore
import dev.turbostream.store.data
import example.news.R
import example.news.StoryComment
import example.news.StoryPage
import example.news.StoryRoute
import kotlinx.coroutines.launch
import java.text.DateFormat

@OptIn(ExperimentalMaterial3Api::class)
@Composable
fun StoryScreen(store: RouterStore, page: StoryPage, onBack: () -> Unit, onRedirect: (String) -> Unit) {
    val state = store.stateOf(page)
    // The sign-in has a screen that covers this one.
    val redirect = state.error?.redirectLocation?.takeUnless { state.isLoading || store.needsSignIn.value }
    LaunchedEffect(redirect) { redirect?.let(onRedirect) }
    val submissions by store.submissions.collectAsStateWithLifecycle()
    val commentsBeingSent = submissions.filter { it.page == page }.mapNotNull { it.arguments<StoryPage.CommentArguments>()?.text }
    Scaffold(
        topBar = {
            TopAppBar(
                title = { Text(stringResource(R.string.app_name)) },
                actions = { IconButton(store::revalidate) { Icon(Icons.Default.Refresh, stringResource(R.string.refresh)) } },
                navigationIcon = { IconButton(onBack) { Icon(Icons.AutoMirrored.Default.ArrowBack, stringResource(R.string.back)) } },
            )
        },
    ) { padding ->
        val area = Modifier.padding(padding).consumeWindowInsets(padding).imePadding()
        Loaded(state, onRetry = store::revalidate, area) { story ->
            Column(Modifier.verticalScroll(rememberScrollState()).padding(16.dp), Arrangement.spacedBy(14.dp)) {
                Story(story)
                for (text in commentsBeingSent) Comment(StoryComment(stringResource(R.string.sending), text))
                CommentField(isSending = commentsBeingSent.isNotEmpty()) { text -> store.submit(page.comment(text)) }
            }
        }
    }
}

@Composable
private fun Story(story: StoryRoute.Data) {
    TopicLine(story.topic, DateFormat.getDateInstance(DateFormat.LONG).format(story.published.toEpochMilliseconds()))
    Text(story.title, style = MaterialTheme.typography.headlineMedium)
    for (paragraph in story.paragraphs) Text(paragraph)
    HorizontalDivider()
    Text(stringResource(R.string.comments), style = MaterialTheme.typography.titleMedium)
    for (comment in story.comments) {
        Await(comment, fallback = { PendingComment() }, error = { Text(stringResource(R.string.comment_failed)) }) { Comment(it) }
    }
}

@Preview(showBackground = true)
@Composable
internal fun StoryPreview() = NewsTheme { Column { Story(StoryRoute.sample(title = "Otters return to the river")) } }

@Composable
private fun Comment(comment: StoryComment) {
    Row(horizontalArrangement = Arrangement.spacedBy(12.dp)) {
        Box(Modifier.size(40.dp).background(MaterialTheme.colorScheme.primaryContainer, CircleShape), Alignment.Center) {
            Text(comment.author.take(1).uppercase(), color = MaterialTheme.colorScheme.onPrimaryContainer)
        }
        Column {
            Text(comment.author, style = MaterialTheme.typography.labelLarge)
            Text(comment.text, style = MaterialTheme.typography.bodyMedium)
        }
    }
}

@Composable
private fun PendingComment() {
    val description = stringResource(R.string.comment_loading)
    val grey = Modifier.background(MaterialTheme.colorScheme.surfaceVariant, CircleShape)
    Row(Modifier.semantics { contentDescription = description }, Arrangement.spacedBy(12.dp), Alignment.CenterVertically) {
        Box(grey.size(40.dp))
        Column(verticalArrangement = Arrangement.spacedBy(8.dp)) {
            Box(grey.size(64.dp, 10.dp))
            Box(grey.size(220.dp, 10.dp))
        }
    }
}

/** The draft is kept until the site has accepted it. */
@Composable
private fun CommentField(isSending: Boolean, submit: suspend (String) -> Outcome<StoryRoute.ActionData>) {
    var draft by rememberSaveable { mutableStateOf("") }
    var outcome by remember { mutableStateOf<Outcome<StoryRoute.ActionData>?>(null) }
    val scope = rememberCoroutineScope()
    val problem = if (outcome is Outcome.Failed) stringResource(R.string.send_failed) else outcome?.data?.problem
    fun send() {
        outcome = null
        scope.launch {
            outcome = submit(draft)
            if (outcome is Outcome.Success) draft = ""
        }
    }
    OutlinedTextField(
        if (isSending) "" else draft,
        { draft = it },
        Modifier.fillMaxWidth(),
        enabled = !isSending,
        label = { Text(stringResource(R.string.comment_hint)) },
        trailingIcon = {
            IconButton(::send, enabled = !isSending) { Icon(Icons.AutoMirrored.Default.Send, stringResource(R.string.send)) }
        },
        supportingText = { if (problem != null) Text(problem) },
        isError = problem != null,
    )
}
