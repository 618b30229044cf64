package dev.turbostream.fuzz

import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsPromise
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUrl
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.serializer
import kotlin.time.Duration
import kotlin.time.Instant

// Keys are single letters, so that one changed byte moves a value into a field of another type.

@Serializable
internal data class Everything(
    val v: Everything? = null,
    val a: List<Everything?> = emptyList(),
    val b: Boolean = false,
    val c: Char = 'c',
    val d: Double = 0.0,
    val e: Colour = Colour.Red,
    val f: Float = 0f,
    val g: JsBigInt? = null,
    val h: Map<Int, Everything> = emptyMap(),
    val i: Int = 0,
    val j: JsonElement? = null,
    val k: Map<List<Byte>, Set<Colour?>> = emptyMap(),
    val l: Long = 0,
    val m: Money? = null,
    val n: Duration? = null,
    val o: Figure? = null,
    val p: Pair<Short, ULong>? = null,
    val q: JsDate? = null,
    val r: JsRegExp? = null,
    val s: String = "",
    val t: Instant? = null,
    val u: JsUrl? = null,
    val w: JsTagged? = null,
    val x: TurboStreamJsError? = null,
    val y: JsSymbol? = null,
)

internal enum class Colour { Red, Green }

@Serializable
internal data class Money(val cents: Int)

@Serializable
internal sealed interface Figure {
    @Serializable
    @SerialName("a")
    data class Group(val v: List<Figure> = emptyList()) : Figure

    @Serializable
    @SerialName("b")
    data object Dot : Figure
}

@Serializable
internal class Deferring(val v: JsPromise<Everything?>? = null, val a: List<JsPromise<JsonElement>> = emptyList()) {
    suspend fun outcomes(): List<Any?> = (a + listOfNotNull(v)).map { promise ->
        try {
            promise.await()
        } catch (rejection: TurboStreamJsError) {
            rejection
        } catch (failure: SerializationException) {
            failure
        }
    }
}

internal val shapes: List<KSerializer<*>> = listOf(
    serializer<Everything>(),
    serializer<Deferring>(),
    serializer<JsonElement>(),
    serializer<List<Long?>>(),
    serializer<Map<String, Figure>>(),
)

private val lenient = Json {
    isLenient = true
    coerceInputValues = true
    allowStructuredMapKeys = true
    useArrayPolymorphism = true
}

internal val formats: List<TurboStream> = listOf(Json, lenient).map { json ->
    TurboStream(json) {
        ignoreUnknownKeys = json !== lenient
        keepUnknownTags = true
        // The default would spend the run on a few large values.
        limits { maxExpandedValues = 20_000 }
        tag("Money") { (cents) -> Money(cents as Int) }
        tag("Box") { it.firstOrNull() }
    }
}
