package example.news.ui

import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.setValue
import dev.turbostream.JsPromise
import dev.turbostream.PromiseState

/** Shows [fallback] until [promise] has settled, like React Router's own `<Await>`. */
@Composable
fun <T> Await(promise: JsPromise<T>, fallback: @Composable () -> Unit, error: @Composable () -> Unit, content: @Composable (T) -> Unit) {
    var state by remember(promise) { mutableStateOf(promise.state) }
    LaunchedEffect(promise) {
        promise.awaitResult()
        state = promise.state
    }
    when (val now = state) {
        PromiseState.Pending -> fallback()
        is PromiseState.Resolved -> content(now.value)
        is PromiseState.Rejected -> error()
    }
}
