package example.news.ui

import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.setValue
import dev.turbostream.JsPromise
import dev.turbostream.PromiseState

/** Shows [fallback] until [promise] has settled. When a reload brings a new promise, the old value stays until that has one. */
@Composable
fun <T> Await(promise: JsPromise<T>, fallback: @Composable () -> Unit, error: @Composable () -> Unit, content: @Composable (T) -> Unit) {
    var state by remember { mutableStateOf(promise.state) }
    LaunchedEffect(promise) {
        if (promise.awaitResult().isSuccess || state !is PromiseState.Resolved) state = promise.state
    }
    when (val now = state) {
        PromiseState.Pending -> fallback()
        is PromiseState.Resolved -> content(now.value)
        is PromiseState.Rejected -> error()
    }
}
