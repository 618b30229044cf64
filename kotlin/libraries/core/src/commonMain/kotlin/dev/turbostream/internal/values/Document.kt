package dev.turbostream.internal.values

import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.base.StreamLock
import dev.turbostream.internal.table.SlotTable

/** A slot table with all that is needed to read it. */
internal class Document(val settings: Settings, val table: SlotTable, val lock: StreamLock) {
    private var builder: ValueBuilder? = null

    val values: ValueBuilder get() = builder ?: ValueBuilder(table, settings, lock).also { builder = it }
}

/** A value, by the document that holds it and its reference there. */
internal class ValueLocation(val document: Document, val ref: Int)

/** Lays a dynamic [value] out as slots, so that one typed decoder serves both streams and values. */
internal fun layOut(value: Any?, settings: Settings, lock: StreamLock = StreamLock()): ValueLocation {
    val table = SlotTable()
    return ValueLocation(Document(settings, table, lock), lock.locked { ValueFlattener(table, lock).flatten(value) })
}
