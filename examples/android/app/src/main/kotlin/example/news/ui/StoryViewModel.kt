package example.news.ui

import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.setValue
import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import example.news.data.Load
import example.news.data.News
import example.news.data.Sent
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.flatMapLatest
import kotlinx.coroutines.flow.stateIn
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.launch

@OptIn(ExperimentalCoroutinesApi::class)
class StoryViewModel(private val news: News, private val id: Long) : ViewModel() {
    private val requests = MutableStateFlow(0)

    var draft by mutableStateOf("")
    var isSending by mutableStateOf(false)
        private set
    var sent by mutableStateOf<Sent?>(null)
        private set

    val story = requests.flatMapLatest { news.story(id) }.stateIn(viewModelScope, SharingStarted.WhileSubscribed(5000), Load.Loading)

    fun reload() = requests.update { it + 1 }

    fun send() {
        isSending = true
        viewModelScope.launch {
            sent = news.comment(id, draft)
            isSending = false
            if (sent == Sent.Accepted) {
                draft = ""
                reload()
            }
        }
    }
}
