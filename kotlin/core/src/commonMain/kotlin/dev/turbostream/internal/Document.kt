package dev.turbostream.internal

import dev.turbostream.internal.table.SlotTable
import dev.turbostream.internal.values.ValueBuilder
import dev.turbostream.internal.values.ValueFlattener

/** A slot table with all that is needed to read it. */
internal class Document(val settings: Settings, val table: SlotTable, val lock: StreamLock) {
    private var builder: ValueBuilder? = null

    val values: ValueBuilder get() = builder ?: ValueBuilder(table, settings, lock).also { builder = it }
}

/** Lays a dynamic [value] out as slots, so that one typed decoder serves both streams and values. */
internal fun nodeOf(value: Any?, settings: Settings, lock: StreamLock = StreamLock()): StreamNode {
    val table = SlotTable()
    return StreamNode(Document(settings, table, lock), lock.locked { ValueFlattener(table, lock).flatten(value) })
}
