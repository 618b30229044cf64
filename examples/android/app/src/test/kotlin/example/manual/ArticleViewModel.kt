package example.manual

import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.stateIn
import kotlinx.coroutines.launch
import kotlinx.serialization.Serializable

@Serializable
class Article(val title: String, val comments: JsPromise<List<Comment>>)

@Serializable
class Comment(val text: String)

fun articlePage(id: Int) = RoutePage(Route<Article, Unit>("routes/article", Article.serializer()), listOf("articles", "$id"))

class ArticleViewModel(private val store: RouterStore, private val id: Int) : ViewModel() {
    val state = store.watch(articlePage(id)).stateIn(viewModelScope, SharingStarted.Eagerly, PageState())

    fun comment(text: String) = viewModelScope.launch { store.submit(articlePage(id), mapOf("text" to text)) }
}
