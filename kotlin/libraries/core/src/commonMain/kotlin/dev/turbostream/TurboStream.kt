// The overloads for bytes have a lower priority than those for text, as `flow { emit("...") }` would otherwise be ambiguous.
// Only the compiler reads the internal annotation that does it, so nothing links to it when an app runs.
@file:Suppress("INVISIBLE_REFERENCE")

package dev.turbostream

import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.StreamReader
import dev.turbostream.internal.reader.newReader
import dev.turbostream.internal.reader.nodeOf
import dev.turbostream.internal.reader.readIn
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerialFormat
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer
import kotlin.jvm.JvmName

/**
 * Reads turbo-stream v2, into dynamic values or `@Serializable` classes. A format is immutable and safe to share between
 * threads: use [Default], or make one with `TurboStream { }`.
 *
 * ```
 * val post = TurboStream.Default.decodeFromString<Post>(text)
 * ```
 *
 * Every call throws [TurboStreamSyntaxError] for an input that it refuses. Typed calls throw a [SerializationException]
 * with the path for a value that does not fit its class. Bytes are UTF-8, or UTF-16 with a byte-order mark.
 */
public class TurboStream internal constructor(internal val settings: Settings) : SerialFormat {
    override val serializersModule: SerializersModule get() = settings.json.serializersModule

    /** Reads a whole stream into dynamic values. Each promise is a completed `Deferred`. */
    public fun parse(text: String): Any? = StreamReader(settings, isDynamic = true).readWhole(text).value()

    /** Reads a whole stream into dynamic values. Each promise is a completed `Deferred`. */
    public fun parse(bytes: ByteArray): Any? = StreamReader(settings, isDynamic = true).readWhole(bytes).value()

    /** Reads a whole stream into a [T], where a promise may be a [JsPromise] or its plain value. */
    public fun <T> decodeFromString(deserializer: DeserializationStrategy<T>, text: String): T =
        newReader().readWhole(text).decode(deserializer)

    /** Reads a whole stream into a [T], where a promise may be a [JsPromise] or its plain value. */
    public inline fun <reified T> decodeFromString(text: String): T = decodeFromString(serializersModule.serializer<T>(), text)

    /** Like [decodeFromString]. The result does not keep [bytes]. */
    public fun <T> decodeFromByteArray(deserializer: DeserializationStrategy<T>, bytes: ByteArray): T =
        newReader().readWhole(bytes).decode(deserializer)

    /** Like [decodeFromString]. The result does not keep [bytes]. */
    public inline fun <reified T> decodeFromByteArray(bytes: ByteArray): T = decodeFromByteArray(serializersModule.serializer<T>(), bytes)

    /** Reads a dynamic [value], or any part of one, into a [T]. A pending `Deferred` can fill a [JsPromise]. */
    public fun <T> decodeFromValue(deserializer: DeserializationStrategy<T>, value: Any?): T = nodeOf(value).decode(deserializer)

    /** Reads a dynamic [value], or any part of one, into a [T]. A pending `Deferred` can fill a [JsPromise]. */
    public inline fun <reified T> decodeFromValue(value: Any?): T = decodeFromValue(serializersModule.serializer<T>(), value)

    /**
     * Collects [flow] once in [scope], and returns dynamic values when the root has arrived.
     *
     * Cancelling [scope] or the result cancels the flow, and so does cancelling this call before it returns.
     * A fault before the root is thrown here. A later one fails [DecodeResult.done] and the pending promises, but not [scope].
     */
    public suspend fun decodeIn(scope: CoroutineScope, flow: Flow<String>): DecodeResult<Any?> =
        StreamReader(settings, isDynamic = true).readIn(scope, flow, { feed(it) }, readRoot = StreamNode::value)

    /** Like the dynamic [decodeIn] of text, for chunks of bytes that may be cut anywhere. */
    @JvmName("decodeBytesIn")
    @kotlin.internal.LowPriorityInOverloadResolution
    public suspend fun decodeIn(scope: CoroutineScope, flow: Flow<ByteArray>): DecodeResult<Any?> =
        StreamReader(settings, isDynamic = true).readIn(scope, flow, { feed(it) }, readRoot = StreamNode::value)

    /** Like the dynamic [decodeIn], into a [T] whose promises are [JsPromise] fields. */
    public suspend fun <T> decodeIn(deserializer: DeserializationStrategy<T>, scope: CoroutineScope, flow: Flow<String>): DecodeResult<T> =
        newReader().readIn(scope, flow, { feed(it) }) { it.decode(deserializer) }

    /** Like the dynamic [decodeIn], into a [T] whose promises are [JsPromise] fields. */
    @JvmName("decodeBytesIn")
    @kotlin.internal.LowPriorityInOverloadResolution
    public suspend fun <T> decodeIn(
        deserializer: DeserializationStrategy<T>,
        scope: CoroutineScope,
        flow: Flow<ByteArray>,
    ): DecodeResult<T> = newReader().readIn(scope, flow, { feed(it) }) { it.decode(deserializer) }

    /** Like the dynamic [decodeIn], into a [T] whose promises are [JsPromise] fields. */
    @JvmName("decodeTypedIn")
    public suspend inline fun <reified T> decodeIn(scope: CoroutineScope, flow: Flow<String>): DecodeResult<T> =
        decodeIn(serializersModule.serializer<T>(), scope, flow)

    /** Like the dynamic [decodeIn], into a [T] whose promises are [JsPromise] fields. */
    @JvmName("decodeTypedBytesIn")
    @kotlin.internal.LowPriorityInOverloadResolution
    public suspend inline fun <reified T> decodeIn(scope: CoroutineScope, flow: Flow<ByteArray>): DecodeResult<T> =
        decodeIn(serializersModule.serializer<T>(), scope, flow)

    /** Collects [flow] to its end and then reads a [T], so that promises can be plain fields. */
    public suspend fun <T> decodeSettled(deserializer: DeserializationStrategy<T>, flow: Flow<String>): T =
        newReader().apply { flow.collect(::feed) }.finish().decode(deserializer)

    /** Collects [flow] to its end and then reads a [T], so that promises can be plain fields. */
    @JvmName("decodeSettledBytes")
    @kotlin.internal.LowPriorityInOverloadResolution
    public suspend fun <T> decodeSettled(deserializer: DeserializationStrategy<T>, flow: Flow<ByteArray>): T =
        newReader().apply { flow.collect(::feed) }.finish().decode(deserializer)

    /** Collects [flow] to its end and then reads a [T], so that promises can be plain fields. */
    public suspend inline fun <reified T> decodeSettled(flow: Flow<String>): T = decodeSettled(serializersModule.serializer<T>(), flow)

    /** Collects [flow] to its end and then reads a [T], so that promises can be plain fields. */
    @JvmName("decodeSettledBytes")
    @kotlin.internal.LowPriorityInOverloadResolution
    public suspend inline fun <reified T> decodeSettled(flow: Flow<ByteArray>): T = decodeSettled(serializersModule.serializer<T>(), flow)

    /** Holds [Default]. */
    public companion object {
        /** The format with no plugins and the default settings. */
        public val Default: TurboStream = TurboStream(TurboStreamBuilder(defaultJson()).build())
    }
}

/**
 * Converts a dynamic value to JSON, within the limits of [format].
 *
 * As in `JSON.stringify`, a Date is ISO text, an undefined field is left out, and NaN and the infinities are null.
 * A Set is an array. A Map is an object if its keys are distinct as text, else an array of pairs. A resolved promise is
 * its value, and the other `Js*` types take the form that their serializers write.
 *
 * @throws SerializationException for a cycle, a pending or rejected promise, or a plugin's value that has no serializer.
 */
public fun Any?.toJsonElement(format: TurboStream = TurboStream.Default): JsonElement =
    format.decodeFromValue(JsonElement.serializer(), this)
