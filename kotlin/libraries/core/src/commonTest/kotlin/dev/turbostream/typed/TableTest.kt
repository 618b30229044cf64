package dev.turbostream.typed

import dev.turbostream.Box
import dev.turbostream.JsBigInt
import dev.turbostream.JsDate
import dev.turbostream.JsRegExp
import dev.turbostream.JsSymbol
import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import dev.turbostream.JsUrl
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError.Kind
import dev.turbostream.assertMessage
import dev.turbostream.assertRefused
import dev.turbostream.default
import dev.turbostream.keepingTags
import dev.turbostream.testing.corpusStream
import dev.turbostream.toJsonElement
import kotlinx.serialization.Contextual
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNamingStrategy
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertNull
import kotlin.time.Instant

/** The rows of the table in docs/typed.md, on streams from the TypeScript encoder. */
@OptIn(ExperimentalSerializationApi::class)
class TableTest {
    @Serializable data class WithDefault(val v: Int = 7)

    private inline fun <reified T> read(case: String, format: TurboStream = default) =
        format.decodeFromByteArray<T>(corpusStream("typed/$case"))

    private inline fun <reified T> v(case: String, format: TurboStream = default) = read<Box<T>>(case, format).v

    /** One key of a case, both straight from the stream and through its dynamic value. */
    private inline fun <reified T> field(case: String, key: String): T {
        val value = (keepingTags.parse(corpusStream("typed/$case")) as Map<*, *>)[key]
        val viaValue = runCatching { default.decodeFromValue<T>(value) }
        val direct = runCatching { v<T>(case, TurboStream(Json { namingStrategy = JsonNamingStrategy { _, _, _ -> key } })) }
        assertEquals(direct.getOrNull(), viaValue.getOrNull())
        return direct.getOrThrow()
    }

    private inline fun assertWrongShape(vararg parts: String, block: () -> Unit) =
        assertMessage<SerializationException>(*parts, block = block)

    @Test
    fun keyThatTheClassLacks() {
        assertEquals(1, v<Int>("unknown-keys"))
        assertWrongShape("\"extra\"", "ignoreUnknownKeys") { v<Int>("unknown-keys", TurboStream { ignoreUnknownKeys = false }) }
        assertEquals(Singleton, read<Singleton>("undefined", TurboStream { ignoreUnknownKeys = false }))
    }

    @Test
    fun undefined() {
        assertEquals(7, read<WithDefault>("undefined").v)
        assertNull(v<Int?>("undefined"))
        assertNull(v<Int?>("undefined", TurboStream(Json)))
        assertEquals(JsUndefined, v<JsUndefined>("undefined"))
        assertEquals(listOf("v"), assertMessage<MissingFieldException>("'v'", "at $") { v<Int>("undefined") }.missingFields)
    }

    @Test
    fun nullWhereNotNullable() {
        assertWrongShape("Expected Int but found null at $.v", "coerceInputValues") { read<WithDefault>("null") }
        assertEquals(7, read<WithDefault>("null", TurboStream { coerceInputValues = true }).v)
    }

    @Test
    fun dates() {
        assertEquals(JsDate(1678886400000.0), v("date"))
        assertEquals(Instant.parse("2023-03-15T13:20:00Z"), v("date"))
        assertEquals(1678886400000L, v("date"))
        assertEquals("2023-03-15T13:20:00.000Z", v("date"))
        assertEquals(
            listOf("+275760-09-13T00:00:00.000Z", "-271821-04-20T00:00:00.000Z", "0001-01-01T00:00:00.500Z", "-000001-01-01T00:00:00.000Z"),
            v("far-dates"),
        )
        assertEquals(JsDate(Double.NaN), v("invalid-date"))
        assertEquals(listOf(null, null, null), listOf(v<Instant?>("invalid-date"), v<Long?>("invalid-date"), v<String?>("invalid-date")))
        assertWrongShape("an invalid Date at $.v") { v<Instant>("invalid-date") }
        assertWrongShape("an invalid Date") { v<Long>("invalid-date") }
        assertWrongShape("Expected Int but found a Date") { v<Int>("date") }
    }

    @Test
    fun numbersAreExactOrRefused() {
        assertEquals(9007199254740992L, field("numbers", "long"))
        assertEquals(JsBigInt("1000000000000000000000"), field("numbers", "huge"))
        assertEquals(0 to -0.0, field<Int>("numbers", "zero") to field<Double>("numbers", "zero"))
        assertEquals(Double.NaN, field("numbers", "nan"))
        assertWrongShape("Expected Byte but found the number 300") { field<Byte>("numbers", "int") }
        assertWrongShape("9007199254740992") { field<Int>("numbers", "long") }
        assertWrongShape("1e+21") { field<Long>("numbers", "huge") }
        assertWrongShape("1.5") { field<Long>("numbers", "half") }
        assertWrongShape("1.5") { field<JsBigInt>("numbers", "half") }
        assertWrongShape("NaN") { field<Int>("numbers", "nan") }
        assertWrongShape("UInt") { field<UInt>("numbers", "negative") }
        assertWrongShape("Long") { default.decodeFromString<Long>("[1.0000000000000000001]") }
        assertWrongShape("Long") { default.decodeFromString<Long>("[1e-999]") }
        assertWrongShape("Float") { default.decodeFromString<Float>("[1e39]") }
    }

    @Test
    fun bigInts() {
        assertEquals(5.toByte(), field("bigints", "small"))
        assertEquals(Long.MAX_VALUE, field("bigints", "long"))
        assertEquals(ULong.MAX_VALUE, field("bigints", "unsigned"))
        assertEquals("18446744073709551615", field("bigints", "unsigned"))
        assertEquals(JsBigInt("5"), field("bigints", "small"))
        assertEquals(1.2089258196146292e24, field("bigints", "power"))
        assertWrongShape("the BigInt 18446744073709551615") { field<Long>("bigints", "unsigned") }
        assertWrongShape("Expected Double") { field<Double>("bigints", "long") }
        assertWrongShape("Expected Float") { default.decodeFromString<Float>("""[["B","16777217"]]""") }
    }

    @Serializable data class Wrappers(val url: JsUrl, val regexp: JsRegExp, val symbol: JsSymbol)

    @Serializable class WithError(val error: TurboStreamJsError)

    @Test
    fun wrappers() {
        assertEquals(Wrappers(JsUrl("https://example.com/"), JsRegExp("a+", listOf('g', 'i')), JsSymbol("s")), read("wrappers"))
        assertEquals("https://example.com/", field("wrappers", "url"))
        assertEquals("no" to "TypeError", read<WithError>("wrappers").error.run { message to jsErrorType })
        assertWrongShape("Expected JsSymbol but found a URL") { field<JsSymbol>("wrappers", "url") }
    }

    @Test
    fun collections() {
        assertEquals(mapOf(1 to "one"), field("collections", "byNumber"))
        assertEquals(listOf(3, 1, 2), field<Set<Int>>("collections", "set").toList())
        assertEquals(listOf(3, 1, 2), field("collections", "set"))
        assertEquals(mapOf("a" to 1), field("collections", "object"))
        assertEquals(listOf(1, null, null), field("collections", "sparse"))
        assertWrongShape("Expected Int but found undefined at $.sparse[1]") { field<List<Int>>("collections", "sparse") }

        @Serializable
        class Others(val byObject: Map<Box<Int>, JsDate>, val set: IntArray)
        val others = read<Others>("collections")
        assertEquals(mapOf(Box(1) to JsDate(5.0)) to listOf(3, 1, 2), others.byObject to others.set.toList())
    }

    @Test
    fun classInstanceIsReadThroughItsWrapper() {
        @Serializable
        data class Instance(val v: Int, val method: String = "none")
        assertEquals(Instance(1), v("class-instance"))
        assertEquals(Box(Instance(1)), default.decodeFromValue(keepingTags.parse(corpusStream("typed/class-instance"))))
    }

    @Serializable data class Money(val cents: Int, val currency: String)

    @Serializable class Unserializable(@Contextual val v: Version, val absent: Int = 0)

    @Test
    fun pluginValueFillsAFieldOfItsClass() {
        fun returning(read: (List<Any?>) -> Any?) = TurboStream { tag("Money", read) }
        val money = returning { (cents, currency) -> Money(cents as Int, currency as String) }
        assertEquals(Money(250, "EUR"), v<Money?>("plugin", money))
        assertEquals("""{"cents":250,"currency":"EUR"}""", v<JsonElement>("plugin", money).toString())
        assertWrongShape("a plugin's Money at $.v") { v<Point>("plugin", money) }
        assertWrongShape("a plugin's Money") { v<String>("plugin", money) }
        assertWrongShape("a plugin's Money") { v<List<Int>>("plugin", money) }
        assertWrongShape("a plugin's Money") { v<Singleton>("plugin", money) }
        assertEquals(Money(250, "EUR"), default.decodeFromValue<Box<Money>>(money.parse(corpusStream("typed/plugin"))).v)

        val version = returning { Version(listOf(it[0] as Int)) }
        assertEquals(Version(listOf(250)), read<Unserializable>("plugin", version).v)
        assertEquals(Version(listOf(250)), version.decodeFromByteArray(Box.serializer(VersionSerializer), corpusStream("typed/plugin")).v)
        assertEquals(Figure.Dot, v<Figure>("plugin", returning { Figure.Dot }))
        assertEquals(Point(250, 1), v("plugin", returning { mapOf("x" to it[0], "y" to 1) }))
        assertEquals(250L, v("plugin", returning { it[0] }))
        assertNull(v<Money?>("plugin", returning { null }))
        assertEquals(JsTagged("Money", listOf(250, "EUR")), v("plugin"))
        assertRefused(Kind.UnknownTag, "\"Money\"", "$.v") { v<Money>("plugin") }
    }

    @Serializable class Node(val name: String, val next: Node)

    @Test
    fun cycleIsAClearError() {
        assertRefused(Kind.Limit, "contains itself", "$.v.next.next") { v<Node>("cycle") }
    }

    @Test
    fun errorGivesThePathWhatWasExpectedAndWhatCame() {
        val value = mapOf("v" to listOf(mapOf("a b" to mapOf("x" to 1, "y" to "two"))))
        assertWrongShape("""Expected Int but found the string "two" at $.v[0]["a b"].y""") {
            default.decodeFromValue<Box<List<Map<String, Point>>>>(value)
        }
        assertWrongShape("'y'", "at $.v[0]") { default.decodeFromValue<Box<List<Point>>>(mapOf("v" to listOf(mapOf("x" to 1)))) }
        assertWrongShape("count is negative at $.v") { default.decodeFromValue<Box<Validated>>(mapOf("v" to mapOf("count" to -1))) }
    }

    @Serializable
    data class Cached(val wrappers: Wrappers, val dates: List<JsDate>, val big: JsBigInt, val nothing: JsUndefined, val other: JsTagged)

    /** Apps store this text, so it may never change. */
    @Test
    fun wrappersCanBeCachedWithJson() {
        val dates = listOf(JsDate(0.0), JsDate(8.64e15), JsDate(Double.NaN))
        val cached = Cached(read("wrappers"), dates, JsBigInt("-5"), JsUndefined, JsTagged("T", listOf(1, listOf("a"))))
        val text = """{"wrappers":{"url":"https://example.com/","regexp":{"pattern":"a+","flags":"gi"},"symbol":"s"},""" +
            """"dates":["1970-01-01T00:00:00.000Z","+275760-09-13T00:00:00.000Z","Invalid Date"],"big":"-5","nothing":null,""" +
            """"other":{"tag":"T","arguments":[1,["a"]]}}"""
        assertEquals(text, Json.encodeToString(cached))
        assertEquals(cached, Json.decodeFromString(text))
        val error = """{"error":{"name":"TypeError","message":"no"}}"""
        assertEquals(error, Json.encodeToString(read<WithError>("wrappers")))
        assertEquals(error, Json.encodeToString(Json.decodeFromString<WithError>(error)))
    }

    @Test
    fun dynamicValueBecomesJson() {
        fun jsonOf(case: String) = keepingTags.parse(corpusStream("typed/$case")).toJsonElement().toString()
        assertEquals(
            """{"byNumber":{"1":"one"},"byObject":[[{"v":1},"1970-01-01T00:00:00.005Z"]],"set":[3,1,2],"object":{"a":1},"sparse":[1,null,null]}""",
            jsonOf("collections"),
        )
        assertEquals("""{"int":300,"long":9007199254740992,"huge":1e+21,"half":1.5,"zero":0,"nan":null,"negative":-1}""", jsonOf("numbers"))
        assertWrongShape("a rejected promise at $.failed") { jsonOf("promises") }
        assertEquals("""[["1",1],[1,2]]""", mapOf("1" to 1, 1 to 2).toJsonElement().toString())
    }
}
