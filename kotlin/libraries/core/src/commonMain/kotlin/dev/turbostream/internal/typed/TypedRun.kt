package dev.turbostream.internal.typed

import dev.turbostream.JsPromise
import dev.turbostream.internal.base.IdentityMap
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.values.Document
import dev.turbostream.internal.values.ValueLocation
import dev.turbostream.internal.values.layOut
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.json.Json
import kotlin.jvm.JvmField

/** A value that does not fit its class. The message already holds the path. */
internal class ShapeException(message: String, cause: Throwable? = null) : SerializationException(message, cause)

/** One typed call, together with the later decoding of its promises. Everything here happens under the stream's lock. */
internal class TypedRun(private val document: Document, private val origin: String) {
    val json: Json = document.settings.json

    @JvmField val coercesInputValues: Boolean = json.configuration.coerceInputValues

    @JvmField val expansion: Expansion = Expansion(document.table, document.settings.limits)

    /** The innermost open decoder. Nothing closes it when an exception passes, so it still knows the path. */
    @JvmField var current: SlotDecoder? = null

    /** What a serializer that reads JSON first has been given, which may explain its failure. */
    var hasHiddenPromise: Boolean = false
    var hasWrittenDate: Boolean = false

    /** The root and the promises are decoded one after another, so they share their decoders. */
    private var outermost = SlotDecoder(this, document, parent = null, depth = 0)

    private var plans = IdentityMap<ClassPlan>()
    private val flattened = IdentityMap<ValueLocation>()
    private var promises: TypedPromises? = null

    /** Promises that end while the root is read are decoded after it. */
    var hasRoot: Boolean = false
        private set

    fun <T> decodeRoot(ref: Int, deserializer: DeserializationStrategy<T>, path: String): T {
        val root = decode(document, ref, deserializer, LazyPath(path))
        hasRoot = true
        promises?.decodeEnded()
        return root
    }

    fun planFor(descriptor: SerialDescriptor): ClassPlan = plans[descriptor] ?: ClassPlan(descriptor, json).also {
        // The serializer of a generic class may make a new descriptor for every value.
        if (plans.size == MAX_PLANS) plans = IdentityMap()
        plans[descriptor] = it
    }

    /** The dynamic value at [ref], with the work of building it counted. */
    fun dynamicValue(source: Document, ref: Int): Any? {
        val before = source.values.work
        try {
            return source.values.valueOf(ref)
        } finally {
            expansion.spend(source.values.work - before)
        }
    }

    /** A plugin's result, as slots of its own. */
    fun flatten(value: Any?): ValueLocation {
        if (value != null) flattened[value]?.let { return it }
        val node = layOut(value, document.settings, document.lock)
        expansion.spend(node.document.table.refCount + COST_OF_BOOKKEEPING)
        if (value != null) flattened[value] = node
        return node
    }

    fun <T> promise(source: Document, cell: PromiseCell, deserializer: DeserializationStrategy<T>, path: LazyPath): JsPromise<T> {
        val promises = promises ?: TypedPromises(this)
        this.promises = promises
        return promises.promiseFor(source, cell, deserializer, path)
    }

    fun at(path: String): String = if (origin.isEmpty()) "at $path" else "at $path of $origin"

    fun <T> decode(source: Document, ref: Int, deserializer: DeserializationStrategy<T>, path: LazyPath): T {
        if (outermost.document !== source) outermost = SlotDecoder(this, source, parent = null, depth = 0)
        current = outermost
        try {
            return outermost.startAt(ref, path).decodeSerializableValue(deserializer)
        } catch (failure: IllegalArgumentException) {
            throw withPath(failure, checkNotNull(current).path())
        } finally {
            current = null
        }
    }
}

private const val MAX_PLANS = 1024

/** A promise or a table of its own takes as much memory as several plain values. */
internal const val COST_OF_BOOKKEEPING: Int = 8
