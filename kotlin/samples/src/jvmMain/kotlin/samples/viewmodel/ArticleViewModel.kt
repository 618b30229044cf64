package samples.viewmodel

import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.isActive
import kotlinx.coroutines.launch
import samples.demo.Article
import samples.demo.Comment

data class Screen(val title: String? = null, val comments: List<Comment> = emptyList(), val error: String? = null)

class ArticleViewModel(site: RouterClient, id: Int) : ViewModel() {
    val screen = MutableStateFlow(Screen())

    init {
        // Clearing the ViewModel cancels this scope, which closes the connection.
        viewModelScope.launch {
            runCatching {
                val article = site.loadIn(viewModelScope, Page("/articles/$id")).data<Article>()
                screen.update { it.copy(title = article.title) }
                for (promise in article.comments) {
                    val comment = promise.await()
                    screen.update { it.copy(comments = it.comments + comment) }
                }
            }.onFailure { failure -> if (isActive) screen.update { it.copy(error = failure.message) } }
        }
    }
}

suspend fun main(args: Array<String>): Unit = show(args[0]) { model ->
    val last = model.screen.first { it.comments.size == 3 || it.error != null }
    println(last.error ?: "${last.title}: ${last.comments.size} comments")
}
