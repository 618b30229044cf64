package dev.turbostream

import dev.turbostream.internal.JsBigIntSerializer
import dev.turbostream.internal.JsDateSerializer
import dev.turbostream.internal.JsRegExpSerializer
import dev.turbostream.internal.JsSymbolSerializer
import dev.turbostream.internal.JsTaggedSerializer
import dev.turbostream.internal.JsUndefinedSerializer
import dev.turbostream.internal.JsUrlSerializer
import dev.turbostream.internal.values.abbreviate
import dev.turbostream.internal.values.contentEquals
import dev.turbostream.internal.values.contentHashCode
import kotlinx.serialization.Serializable

/** JavaScript's `undefined`, and a hole in an array. In JSON it is `null`. */
@Serializable(with = JsUndefinedSerializer::class)
public object JsUndefined {
    override fun toString(): String = "undefined"
}

/**
 * A JavaScript `Date`. In JSON it is ISO 8601 text, or `"Invalid Date"`.
 *
 * @property timestamp milliseconds since 1970 in UTC, or NaN for an invalid date.
 */
@Serializable(with = JsDateSerializer::class)
public data class JsDate(public val timestamp: Double)

/**
 * A JavaScript `URL`. In JSON it is text.
 *
 * @property url the text as sent; it is never validated.
 */
@Serializable(with = JsUrlSerializer::class)
public data class JsUrl(public val url: String)

/**
 * A JavaScript `BigInt`. In JSON it is text.
 *
 * @property value decimal digits, after a minus sign if negative.
 */
@Serializable(with = JsBigIntSerializer::class)
public data class JsBigInt(public val value: String)

/**
 * A JavaScript `RegExp`, never compiled. In JSON it is `{"pattern": "a+", "flags": "gi"}`.
 *
 * @property pattern the source, in JavaScript's syntax.
 * @property flags one character for each flag.
 */
@Serializable(with = JsRegExpSerializer::class)
public data class JsRegExp(public val pattern: String, public val flags: List<Char>)

/**
 * A registered JavaScript symbol. In JSON it is its key.
 *
 * @property symbolFor the key that was given to `Symbol.for`.
 */
@Serializable(with = JsSymbolSerializer::class)
public data class JsSymbol(public val symbolFor: String)

/**
 * A value of an encoder plugin that no plugin here reads; see [TurboStreamBuilder.keepUnknownTags].
 * In JSON it is `{"tag": "Money", "arguments": [250, "EUR"]}`.
 *
 * @property tag the name that the encoder's plugin chose.
 * @property arguments the values that follow the tag.
 */
@Serializable(with = JsTaggedSerializer::class)
public class JsTagged(public val tag: String, public val arguments: List<Any?>) {
    override fun equals(other: Any?): Boolean = contentEquals(this, other)

    override fun hashCode(): Int = contentHashCode(this)

    override fun toString(): String = abbreviate(this)
}
