package samples.notes

import dev.turbostream.store.RouterStore
import example.news.NotesPage
import example.news.NotesRoute
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.launch

fun CoroutineScope.tour(store: RouterStore, show: (List<NotesRoute.Note>?) -> Unit) = launch {
    launch { store.watch(NotesPage()).collect { state -> show(state.data?.notes) } }
    store.submit(NotesPage().form(text = "Call Ada")) // The notes on screen are loaded again.
}
