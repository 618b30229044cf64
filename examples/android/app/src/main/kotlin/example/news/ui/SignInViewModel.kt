package example.news.ui

import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.setValue
import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import example.news.data.News
import example.news.data.Sent
import kotlinx.coroutines.launch

class SignInViewModel(private val news: News) : ViewModel() {
    var name by mutableStateOf("")
    var password by mutableStateOf("")
    var isSending by mutableStateOf(false)
        private set
    var sent by mutableStateOf<Sent?>(null)
        private set

    fun signIn() {
        isSending = true
        viewModelScope.launch {
            sent = news.signIn(name, password)
            password = ""
            isSending = false
        }
    }
}
