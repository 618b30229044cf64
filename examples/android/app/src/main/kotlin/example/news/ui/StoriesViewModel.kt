package example.news.ui

import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.setValue
import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import example.news.data.Load
import example.news.data.News
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.flatMapLatest
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.stateIn
import kotlinx.coroutines.flow.update

@OptIn(ExperimentalCoroutinesApi::class)
class StoriesViewModel(news: News) : ViewModel() {
    private val requests = MutableStateFlow(0)

    var search by mutableStateOf("")
        private set
    var isRefreshing by mutableStateOf(false)
        private set

    /** Each request cancels the one before it, which closes its connection. */
    val stories = requests
        .flatMapLatest { news.headlines(search) }
        .onEach { isRefreshing = false }
        .stateIn(viewModelScope, SharingStarted.WhileSubscribed(5000), Load.Loading)

    fun searchFor(text: String) {
        search = text
        requests.update { it + 1 }
    }

    fun refresh() {
        isRefreshing = true
        requests.update { it + 1 }
    }
}
