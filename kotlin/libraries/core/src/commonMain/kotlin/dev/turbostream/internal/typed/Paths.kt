package dev.turbostream.internal.typed

import dev.turbostream.internal.base.printable
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.typed.SlotDecoder.Mode

private const val PATH_HEAD = 60
private const val PATH_TAIL = 140

/** The path of a promise, for its error message. Few are ever shown, so a list's index is turned into text only on demand. */
internal class LazyPath(private val start: String, private val listIndex: Int = -1) {
    val text: String get() = if (listIndex < 0) start else shortPath("$start[$listIndex]")
}

/** The path of the selected value, such as `$.posts[3].author`. */
internal fun SlotDecoder.path(): String = shortPath(knownPathOfContainer() + step())

internal fun SlotDecoder.keepPath(): LazyPath = if (mode == Mode.List) LazyPath(knownPathOfContainer(), index) else LazyPath(path())

private fun SlotDecoder.knownPathOfContainer(): String {
    val path = containerPath ?: pathOfContainer()
    containerPath = path
    return path
}

private fun SlotDecoder.pathOfContainer(): String {
    var path = ""
    var outer = parent
    while (outer != null) {
        path = shortPath(outer.step() + path)
        outer = outer.parent
    }
    return path
}

internal fun shortPath(path: String): String =
    if (path.length <= PATH_HEAD + PATH_TAIL) path else path.take(PATH_HEAD) + "..." + path.takeLast(PATH_TAIL)

private fun SlotDecoder.step(): String = when {
    mode == Mode.Value -> rootPath?.text.orEmpty()
    index < 0 || mode == Mode.Polymorphic -> ""
    mode == Mode.Class -> ".${plan?.wireName(index)}"
    mode == Mode.List -> "[$index]"
    else -> table.keyStep(table.refs[start + minOf(index, count - 1) / 2 * 2], index / 2)
}

/** The step of a path from the value in [slot] to its reference at [position]. */
internal fun SlotTable.stepInto(slot: Int, position: Int): String = when (kindOf(slot)) {
    SlotKind.OBJECT -> ".${printable(string(refs[starts[slot] + position / 2 * 2]))}"
    SlotKind.MAP -> keyStep(refs[starts[slot] + position / 2 * 2], position / 2)
    SlotKind.PROMISE, SlotKind.CLASS_INSTANCE -> ""
    else -> "[$position]"
}

private fun SlotTable.keyStep(key: Int, position: Int): String = when {
    isString(key) -> "[${quoted(string(key))}]"
    kindOf(key) == SlotKind.INT -> "[${starts[key]}]"
    else -> "[entry $position]"
}
