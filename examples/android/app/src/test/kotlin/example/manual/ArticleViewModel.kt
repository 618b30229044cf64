package example.manual

import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.stateIn
import kotlinx.coroutines.flow.transform
import kotlinx.serialization.Serializable

@Serializable
class Article(val title: String, val comments: JsPromise<List<Comment>>)

@Serializable
class Comment(val text: String)

data class ArticleState(val title: String? = null, val comments: List<Comment>? = null, val problem: String? = null)

class ArticleViewModel(site: RouterClient, id: Int) : ViewModel() {
    val state = site.loadAsFlow(Page("/articles/$id")) { routes -> routes.data<Article>() }
        .transform { article ->
            emit(ArticleState(article.title))
            val comments = article.comments.awaitResult()
            emit(ArticleState(article.title, comments.getOrNull(), comments.exceptionOrNull()?.message))
        }
        .catch { failure -> emit(ArticleState(problem = failure.message)) }
        .stateIn(viewModelScope, SharingStarted.Eagerly, ArticleState())
}
