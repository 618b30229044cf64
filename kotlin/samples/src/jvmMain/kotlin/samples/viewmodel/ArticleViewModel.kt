package samples.viewmodel

import dev.turbostream.ktor.ReactRouterClient
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.isActive
import kotlinx.coroutines.launch
import samples.demo.Article
import samples.demo.Comment

data class Screen(val title: String? = null, val comments: List<Comment> = emptyList(), val error: String? = null)

class ArticleViewModel(site: ReactRouterClient, id: Int) : ViewModel() {
    private val state = MutableStateFlow(Screen())
    val screen: StateFlow<Screen> = state

    init {
        // Clearing the ViewModel cancels this scope, which closes the connection.
        viewModelScope.launch {
            runCatching {
                site.load("/articles/$id") { routes ->
                    val article = routes.data<Article>()
                    state.update { it.copy(title = article.title) }
                    for (promise in article.comments) {
                        val comment = promise.await()
                        state.update { it.copy(comments = it.comments + comment) }
                    }
                }
            }.onFailure { failure -> if (isActive) state.update { it.copy(error = failure.message) } }
        }
    }
}

suspend fun main(args: Array<String>): Unit = show(args[0]) { model ->
    val last = model.screen.first { it.comments.size == 3 || it.error != null }
    println(last.error ?: "${last.title}: ${last.comments.size} comments")
}
