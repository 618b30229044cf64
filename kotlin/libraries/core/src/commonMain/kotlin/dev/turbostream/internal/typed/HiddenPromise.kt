package dev.turbostream.internal.typed

import dev.turbostream.JsPromise
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.values.Document
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonDecoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

private const val MARK = "[Promise]"

/**
 * A promise without a value, as the content of a `JsonObject` on its way through a serializer that reads JSON first.
 * It is harmless under a key that nothing reads, gives a [JsPromise] field the promise, and fails whatever looks inside it.
 */
internal class HiddenPromise(
    private val run: TypedRun,
    private val document: Document,
    private val cell: PromiseCell,
    private val path: String,
) : AbstractMap<String, JsonElement>() {
    /** A `JsonObject` hides the map that it wraps, but returns that map's key set. So the key set is the way back to this promise. */
    inner class Handle : AbstractSet<String>() {
        val promise: HiddenPromise get() = this@HiddenPromise
        override val size: Int get() = 1

        override fun iterator(): Iterator<String> = refuse()
    }

    init {
        run.hasHiddenPromise = true
    }

    override val keys: Set<String> get() = Handle()

    /** Json prints a tree in its error messages, which must not fail in turn. */
    override val entries: Set<Map.Entry<String, JsonElement>> get() = mapOf(MARK to JsonPrimitive(cell.id)).entries

    override fun containsKey(key: String): Boolean = refuse()

    override fun get(key: String): JsonElement = refuse()

    fun <T> toJsPromise(content: DeserializationStrategy<T>): JsPromise<T> =
        document.lock.locked { run.promise(document, cell, content, LazyPath(path)) }

    private fun refuse(): Nothing = throw run.promiseWithoutValue(document, cell, path)
}

/** A [JsPromise] field in JSON, which holds either a plain value or a [HiddenPromise]. */
internal fun <T> JsonDecoder.decodePromiseFromJson(content: DeserializationStrategy<T>): JsPromise<T> {
    val element = decodeJsonElement()
    val keys = (element as? JsonObject)?.keys
    if (keys is HiddenPromise.Handle) return keys.promise.toJsPromise(content)
    if (keys?.singleOrNull() == MARK) {
        throw SerializationException("A serializer rebuilt the JsonObject that stands for a promise. Pass that element on as it is")
    }
    return JsPromise.resolved(json.decodeFromJsonElement(content, element))
}
