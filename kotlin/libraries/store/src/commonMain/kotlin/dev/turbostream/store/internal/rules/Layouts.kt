package dev.turbostream.store.internal.rules

import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.internal.PageKey

// Which answer has a layout's data.

internal const val ROOT_ID = "root"

/** The newest answer that speaks for [route] with the parameters of the page that was opened last. */
internal fun State.sourceOf(route: Route<*, *>): Answer? {
    if (route.id == ROOT_ID) return layouts[ROOT_ID]
    val sources = pages.mapNotNull { (key, record) -> record.copyFor(route.id)?.let { Triple(key, record, it) } }
    // When a screen has closed, the one below it counts again.
    val open = sources.filter { (_, record) -> record.watchers > 0 || record.copy?.awaitsScreen == true }
    val (current) = open.ifEmpty { sources }.maxByOrNull { (_, record) -> record.openedAt } ?: return layouts[route.id]
    val parameters = parametersOf(route, current)
    return sources.filter { (key) -> parametersOf(route, key) == parameters }.maxBy { (_, _, copy) -> copy.number }.third.answer
}

private fun PageRecord.copyFor(routeId: String): Copy? = listOfNotNull(failedAnswer, copy).find { it.answer.speaksFor(routeId) }

/** The segments of a page's path up to the layout's last parameter, or all of them if the layout's path is unknown. */
private fun parametersOf(layout: Route<*, *>, page: PageKey): List<String> {
    val pattern = layout.layoutPath?.takeUnless { '*' in it }?.split('/')?.filter { it.isNotEmpty() } ?: return page.segments
    return page.segments.take(pattern.indexOfLast { it.startsWith(':') } + 1)
}

/** The root has no parameters, so its newest answer counts, whichever page it came with. The other layouts now have a page. */
internal fun Step.noteLayouts(answer: Answer, replacesRoot: Boolean) {
    state = state.copy(layouts = state.layouts.filterKeys { it == ROOT_ID || !answer.speaksFor(it) })
    if (answer.speaksFor(ROOT_ID) && (replacesRoot || ROOT_ID !in state.layouts)) hold(ROOT_ID, answer)
}

internal fun Step.openLayout(route: Route<*, *>) {
    state = state.copy(layoutWatchers = state.layoutWatchers + (route to (state.layoutWatchers[route] ?: 0) + 1))
    if (state.sourceOf(route) == null) onDisk(Effect.RestoreLayout(route.id, state.session))
}

internal fun Step.closeLayout(route: Route<*, *>) {
    val count = state.layoutWatchers.getValue(route) - 1
    state = state.copy(layoutWatchers = if (count > 0) state.layoutWatchers + (route to count) else state.layoutWatchers - route)
    if (route.id != ROOT_ID && !isWatched(route.id)) state = state.copy(layouts = state.layouts - route.id)
}

internal fun Step.layoutRestored(event: Event.LayoutRestored) {
    if (event.session != state.session || !acceptStored(event.answer)) return
    val isWanted = event.routeId == ROOT_ID || isWatched(event.routeId)
    if (isWanted && event.routeId !in state.layouts) hold(event.routeId, event.answer)
}

/** A watched layout keeps its data when the page that brought it leaves memory. */
internal fun Step.releaseLayoutsOf(record: PageRecord) {
    for (route in state.layoutWatchers.keys) if (route.id != ROOT_ID) hold(route.id, record.copyFor(route.id)?.answer ?: continue)
}

private fun Step.isWatched(routeId: String): Boolean = state.layoutWatchers.keys.any { it.id == routeId }

private fun Step.hold(routeId: String, answer: Answer) {
    state = state.copy(layouts = state.layouts + (routeId to answer))
}
