package example.manual

import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.combine
import kotlinx.serialization.serializer

fun titlesPage(number: Int) =
    RoutePage(Route<List<String>, Unit>("routes/titles", serializer()), listOf("titles")) { query("page", "$number") }

fun RouterStore.titles(pageCount: Int): Flow<List<String>> = combine((1..pageCount).map { watch(titlesPage(it)) }) { pages ->
    pages.takeWhile { it.data != null }.flatMap { it.data.orEmpty() }.distinct()
}
