package samples.viewmodel

import dev.turbostream.ktor.RouterClient
import io.ktor.client.HttpClient
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers

/** Stands in for `androidx.lifecycle.ViewModel`, so that the example runs on a plain JVM. */
abstract class ViewModel {
    val viewModelScope: CoroutineScope = CoroutineScope(Dispatchers.Default)
}

/** Stands in for a screen. */
suspend fun show(url: String, onScreen: suspend (ArticleViewModel) -> Unit): Unit =
    HttpClient().use { onScreen(ArticleViewModel(RouterClient(it, url), 1)) }
