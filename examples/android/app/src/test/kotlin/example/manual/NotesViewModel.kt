package example.manual

import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import dev.turbostream.store.data
import dev.turbostream.store.error
import example.news.NotesPage
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.stateIn
import kotlinx.coroutines.launch

class NotesViewModel(private val store: RouterStore) : ViewModel() {
    val state = store.watch(NotesPage()).stateIn(viewModelScope, SharingStarted.WhileSubscribed(5_000), PageState())
    val problem = MutableStateFlow<String?>(null)

    fun add(text: String) = viewModelScope.launch {
        val outcome = store.submit(NotesPage().form(text = text))
        problem.value = outcome.data?.problem ?: outcome.error?.message
    }
}
