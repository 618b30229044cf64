package dev.turbostream.internal

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsPromise
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import dev.turbostream.JsUrl
import dev.turbostream.PromiseState
import dev.turbostream.TurboStreamJsError
import dev.turbostream.internal.base.quoted
import dev.turbostream.internal.table.Decimal
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.isInt
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.table.toIsoTextOrNull
import dev.turbostream.internal.typed.PROMISE_NAME
import dev.turbostream.internal.typed.SlotDecoder
import dev.turbostream.internal.typed.decodePromise
import dev.turbostream.internal.typed.decodePromiseFromJson
import dev.turbostream.internal.typed.integerText
import dev.turbostream.internal.typed.mismatch
import dev.turbostream.internal.typed.resolved
import dev.turbostream.toJsonElement
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SealedSerializationApi
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.nullable
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonDecoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.booleanOrNull
import kotlinx.serialization.json.jsonArray
import kotlinx.serialization.json.jsonPrimitive
import kotlin.time.Instant

// What these write is what apps keep in their caches, so it must stay readable.
// The serialization plugin writes their names into apps' own classes, so @PublishedApi puts them in the API dumps.

/** Takes a wrapper straight from a slot of its [kind]. From anywhere else, it reads the plain form [P] that it also writes. */
@PublishedApi
internal abstract class WrapperSerializer<T : Any, P>(name: String, private val kind: Int, private val plain: KSerializer<P>) :
    KSerializer<T> {
    final override val descriptor: SerialDescriptor = SerialDescriptor("dev.turbostream.$name", plain.descriptor)

    protected abstract fun toPlain(value: T): P

    protected abstract fun fromPlain(plain: P): T

    final override fun serialize(encoder: Encoder, value: T) {
        encoder.encodeSerializableValue(plain, toPlain(value))
    }

    override fun deserialize(decoder: Decoder): T {
        val slots = (decoder as? SlotDecoder)?.resolved()
        @Suppress("UNCHECKED_CAST")
        if (slots?.kind == kind && kind != SlotKind.TAGGED) return slots.table.literal(slots.ref) as T
        if (slots != null && slots.kind in SlotKind.DATE..SlotKind.ERROR) slots.mismatch(descriptor.serialName.substringAfterLast('.'))
        return fromPlain((slots ?: decoder).decodeSerializableValue(plain))
    }
}

@PublishedApi
internal object JsDateSerializer : WrapperSerializer<JsDate, String>("JsDate", SlotKind.DATE, String.serializer()) {
    private const val INVALID = "Invalid Date"

    override fun toPlain(value: JsDate): String = value.toIsoTextOrNull() ?: INVALID

    override fun fromPlain(plain: String): JsDate {
        if (plain == INVALID) return JsDate(Double.NaN)
        val instant = Instant.parseOrNull(plain) ?: throw SerializationException("Expected a Date but found the string ${quoted(plain)}")
        return JsDate(instant.toEpochMilliseconds().toDouble())
    }
}

@PublishedApi
internal object JsUrlSerializer : WrapperSerializer<JsUrl, String>("JsUrl", SlotKind.URL, String.serializer()) {
    override fun toPlain(value: JsUrl): String = value.url

    override fun fromPlain(plain: String): JsUrl = JsUrl(plain)
}

@PublishedApi
internal object JsSymbolSerializer : WrapperSerializer<JsSymbol, String>("JsSymbol", SlotKind.SYMBOL, String.serializer()) {
    override fun toPlain(value: JsSymbol): String = value.symbolFor

    override fun fromPlain(plain: String): JsSymbol = JsSymbol(plain)
}

@PublishedApi
internal object JsBigIntSerializer : WrapperSerializer<JsBigInt, String>("JsBigInt", SlotKind.BIGINT, String.serializer()) {
    private const val MAX_DIGITS_FROM_EXPONENT = 400

    override fun toPlain(value: JsBigInt): String = value.value

    override fun fromPlain(plain: String): JsBigInt = JsBigInt(
        Decimal.parse(plain)?.toIntegerText(maxOf(plain.length, MAX_DIGITS_FROM_EXPONENT))
            ?: throw SerializationException("Expected a BigInt but found ${quoted(plain)}"),
    )

    override fun deserialize(decoder: Decoder): JsBigInt {
        if (decoder !is SlotDecoder) {
            return fromPlain((decoder as? JsonDecoder)?.decodeJsonElement()?.jsonPrimitive?.content ?: decoder.decodeString())
        }
        val slots = decoder.resolved()
        if (slots.kind == SlotKind.BIGINT) return super.deserialize(slots)
        return JsBigInt(slots.integerText(slots.document.settings.limits.maxNumberLength) ?: slots.mismatch("a BigInt"))
    }
}

@Serializable
internal class PlainRegExp(val pattern: String, val flags: String)

@PublishedApi
internal object JsRegExpSerializer : WrapperSerializer<JsRegExp, PlainRegExp>("JsRegExp", SlotKind.REGEXP, PlainRegExp.serializer()) {
    override fun toPlain(value: JsRegExp): PlainRegExp = PlainRegExp(value.pattern, value.flags.joinToString(""))

    override fun fromPlain(plain: PlainRegExp): JsRegExp = JsRegExp(plain.pattern, plain.flags.toList())
}

@Serializable
internal class PlainError(val name: String? = null, val message: String?)

@PublishedApi
internal object JsErrorSerializer : WrapperSerializer<TurboStreamJsError, PlainError>(
    "TurboStreamJsError",
    SlotKind.ERROR,
    PlainError.serializer(),
) {
    override fun toPlain(value: TurboStreamJsError): PlainError = PlainError(value.jsErrorType, value.message)

    override fun fromPlain(plain: PlainError): TurboStreamJsError = TurboStreamJsError(plain.message, plain.name)
}

@Serializable
internal class PlainTagged(val tag: String, val arguments: JsonArray)

@PublishedApi
internal object JsTaggedSerializer : WrapperSerializer<JsTagged, PlainTagged>("JsTagged", SlotKind.TAGGED, PlainTagged.serializer()) {
    override fun toPlain(value: JsTagged): PlainTagged = PlainTagged(value.tag, value.arguments.toJsonElement().jsonArray)

    override fun fromPlain(plain: PlainTagged): JsTagged = JsTagged(plain.tag, plain.arguments.map(::dynamicValue))

    private fun dynamicValue(element: JsonElement): Any? = when (element) {
        JsonNull -> null
        is JsonArray -> element.map(::dynamicValue)
        is JsonObject -> element.mapValues { dynamicValue(it.value) }
        is JsonPrimitive -> if (element.isString) element.content else element.booleanOrNull ?: number(element.content.toDouble())
    }

    private fun number(value: Double): Any = if (isInt(value)) value.toInt() else value
}

@OptIn(ExperimentalSerializationApi::class)
@PublishedApi
internal object JsUndefinedSerializer : KSerializer<JsUndefined> {
    override val descriptor: SerialDescriptor = SerialDescriptor("dev.turbostream.JsUndefined", String.serializer().nullable.descriptor)

    override fun serialize(encoder: Encoder, value: JsUndefined) {
        encoder.encodeNull()
    }

    override fun deserialize(decoder: Decoder): JsUndefined {
        if (decoder.decodeNotNullMark()) throw SerializationException("Expected undefined but found a value")
        decoder.decodeNull()
        return JsUndefined
    }
}

@PublishedApi
internal class JsPromiseSerializer<T>(private val content: KSerializer<T>) : KSerializer<JsPromise<T>> {
    override val descriptor: SerialDescriptor = PromiseDescriptor(content)

    @OptIn(ExperimentalSerializationApi::class)
    override fun serialize(encoder: Encoder, value: JsPromise<T>) {
        val state = value.state
        if (state is PromiseState.Resolved) return encoder.encodeSerializableValue(content, state.value)
        val writer = encoder.serializersModule.getContextual(PromiseWriter::class) as? PromiseWriter
            ?: throw SerializationException("A $value has no value to write. Await it first, or leave it out")
        writer.write(encoder, value, content)
    }

    override fun deserialize(decoder: Decoder): JsPromise<T> = when (decoder) {
        is SlotDecoder -> decoder.decodePromise(content)
        is JsonDecoder -> decoder.decodePromiseFromJson(content)
        else -> JsPromise.resolved(decoder.decodeSerializableValue(content))
    }
}

/** The content's shape under the promise's name. It is not nullable even if the content is, so that `JsPromise<T?>?` works. */
@OptIn(SealedSerializationApi::class)
private class PromiseDescriptor(content: KSerializer<*>) : SerialDescriptor by content.descriptor {
    override val serialName: String get() = PROMISE_NAME
    override val isNullable: Boolean get() = false
    override val isInline: Boolean get() = false
}
