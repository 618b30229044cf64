@file:OptIn(ExperimentalSerializationApi::class)

package dev.turbostream.typed

import kotlinx.serialization.Contextual
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.PolymorphicSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.Serializer
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.descriptors.element
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeStructure
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonClassDiscriminator
import kotlinx.serialization.json.JsonContentPolymorphicSerializer
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonIgnoreUnknownKeys
import kotlinx.serialization.json.JsonNames
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.JsonTransformingSerializer
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.polymorphic
import kotlinx.serialization.modules.subclass
import kotlinx.serialization.serializer
import kotlin.jvm.JvmInline
import kotlin.time.Duration
import kotlin.time.Instant

@Serializable data class Point(val x: Int, val y: Int)

@Serializable data class Primitives(val text: String, val flag: Boolean, val letter: Char, val ratio: Float, val exact: Double)

@Serializable data class Integers(val byte: Byte, val short: Short, val long: Long)

@Serializable data class Unsigned(val byte: UByte, val int: UInt, val long: ULong)

@Serializable data class Nullables(val a: Int?, val b: String?, val c: Point?)

@Serializable data class Defaults(val a: Int = 7, val b: String = "b", val c: List<Int> = listOf(1), val d: String? = "d")

@Serializable
@JsonIgnoreUnknownKeys
data class Renamed(@SerialName("first-name") val first: String, @JsonNames("surname") val last: String = "none")

@Serializable data class CamelCase(val userName: String, val postCount: Int)

@Serializable
enum class Color {
    RED,
    GREEN,

    @SerialName("dark-blue")
    @JsonNames("navy")
    BLUE,
}

@Serializable data class Enums(val required: Color, val optional: Color = Color.GREEN, val nullable: Color?)

@Serializable @JvmInline
value class Id(val value: Int)

@Serializable @JvmInline
value class Wrapped<T>(val value: T)

@Serializable data class Inline(val id: Id, val ids: List<Id>, val name: Wrapped<String>?, val place: Wrapped<Point>)

@Serializable data class Lists(val points: List<Point>, val grid: List<List<Int?>>)

@Serializable data class Sets(val names: Set<String>, val points: Set<Point>)

@Serializable
class Arrays(val ints: IntArray, val doubles: DoubleArray, val flags: BooleanArray, val names: Array<String>) {
    override fun toString() = listOf(ints.toList(), doubles.toList(), flags.toList(), names.toList()).toString()
}

@Serializable data class NumberKeys(val byInt: Map<Int, String>, val byLong: Map<Long, Int>, val byFlag: Map<Boolean, Int>)

@Serializable data class Generic<T>(val value: T)

@Serializable data class Tree(val value: Int, val children: List<Tree>)

@Serializable data object Singleton

@Serializable
sealed interface Figure {
    @Serializable
    @SerialName("circle")
    data class Circle(val radius: Double) : Figure

    @Serializable
    @SerialName("square")
    data class Square(val side: Int) : Figure

    @Serializable
    @SerialName("dot")
    data object Dot : Figure
}

@Serializable
@JsonClassDiscriminator("event")
sealed class Event {
    @Serializable
    @SerialName("open")
    data class Open(val at: Int) : Event()

    @Serializable
    @SerialName("close")
    data object Close : Event()
}

interface Pet

@Serializable
@SerialName("cat")
data class Cat(val lives: Int) : Pet

@Serializable data class OtherPet(val type: String? = null) : Pet

data class Version(val parts: List<Int>)

object VersionSerializer : KSerializer<Version> {
    override val descriptor = PrimitiveSerialDescriptor("Version", PrimitiveKind.STRING)

    override fun serialize(encoder: Encoder, value: Version) = encoder.encodeString(value.parts.joinToString("."))

    override fun deserialize(decoder: Decoder) = Version(decoder.decodeString().split('.').map(String::toInt))
}

@Serializable data class WithContext(@Contextual val version: Version)

/** Written by hand, and unaware of sequential decoding. */
object RedGreenSerializer : KSerializer<List<Int>> {
    override val descriptor = buildClassSerialDescriptor("RedGreen") {
        element<Int>("r")
        element<Int>("g")
    }

    override fun serialize(encoder: Encoder, value: List<Int>) = encoder.encodeStructure(descriptor) {
        value.forEachIndexed { index, part -> encodeIntElement(descriptor, index, part) }
    }

    override fun deserialize(decoder: Decoder) = decoder.decodeStructure(descriptor) {
        val parts = mutableListOf(-1, -1)
        generateSequence { decodeElementIndex(descriptor).takeIf { it != CompositeDecoder.DECODE_DONE } }
            .forEach { parts[it] = decodeIntElement(descriptor, it) }
        parts
    }
}

@Serializable data class Elements(val any: JsonElement, val fields: JsonObject, val items: JsonArray, val leaf: JsonPrimitive)

object OneOrMany : JsonTransformingSerializer<List<String>>(ListSerializer(String.serializer())) {
    override fun transformDeserialize(element: JsonElement) = element as? JsonArray ?: JsonArray(listOf(element))
}

@Serializable data class Transforming(@Serializable(with = OneOrMany::class) val tags: List<String>)

@Serializable(with = BlockSerializer::class)
sealed interface Block {
    @Serializable data class Image(val url: String) : Block

    @Serializable data class Text(val body: String) : Block
}

object BlockSerializer : JsonContentPolymorphicSerializer<Block>(Block::class) {
    override fun selectDeserializer(element: JsonElement) =
        if ("url" in element.jsonObject) Block.Image.serializer() else Block.Text.serializer()
}

@Serializable
data class Validated(val count: Int) {
    init {
        require(count >= 0) { "count is negative" }
    }
}

@Serializable data class Times(val at: Instant, val span: Duration)

interface Animal

data class Unknown(val name: String?) : Animal

/** Keeps the name that the module's default was asked for. */
class UnknownSerializer(private val name: String?) : DeserializationStrategy<Animal> {
    override val descriptor = OtherPet.serializer().descriptor

    override fun deserialize(decoder: Decoder) = Unknown(name).also { OtherPet.serializer().deserialize(decoder) }
}

data class Spot(val x: Int, val y: Int)

@Serializer(forClass = Spot::class)
object SpotSerializer

@Serializable data class Clashing(@JsonNames("both") val a: Int = 0, @JsonNames("both") val b: Int = 0)

val shapesModule = SerializersModule {
    contextual(Version::class, VersionSerializer)
    polymorphicDefaultDeserializer(Animal::class) { UnknownSerializer(it) }
    polymorphic(Pet::class) {
        subclass(Cat::class)
        defaultDeserializer { OtherPet.serializer() }
    }
}

/** By the names that the generator's `differential.ts` makes values for. */
val shapes = mapOf<String, KSerializer<*>>(
    "Int" to serializer<Int>(),
    "String" to serializer<String>(),
    "NullableDouble" to serializer<Double?>(),
    "Point" to serializer<Point>(),
    "Primitives" to serializer<Primitives>(),
    "Integers" to serializer<Integers>(),
    "Unsigned" to serializer<Unsigned>(),
    "Nullables" to serializer<Nullables>(),
    "Defaults" to serializer<Defaults>(),
    "Renamed" to serializer<Renamed>(),
    "CamelCase" to serializer<CamelCase>(),
    "Enums" to serializer<Enums>(),
    "Inline" to serializer<Inline>(),
    "Lists" to serializer<Lists>(),
    "Sets" to serializer<Sets>(),
    "Arrays" to serializer<Arrays>(),
    "StringMap" to serializer<Map<String, Point?>>(),
    "NumberKeys" to serializer<NumberKeys>(),
    "EnumKeys" to serializer<Map<Color, Int>>(),
    "InlineKeys" to serializer<Map<Id, String>>(),
    "StructuredKeys" to serializer<Map<Point, Int>>(),
    "Pair" to serializer<Pair<Int, List<String>>>(),
    "Generic" to serializer<Generic<List<Generic<Point?>>>>(),
    "Tree" to serializer<Tree>(),
    "Singleton" to serializer<Singleton>(),
    "Sealed" to serializer<List<Figure>>(),
    "SealedAsArray" to serializer<Figure>(),
    "OwnDiscriminator" to serializer<Event>(),
    "Open" to PolymorphicSerializer(Pet::class),
    "Contextual" to serializer<WithContext>(),
    "Custom" to RedGreenSerializer,
    "Element" to serializer<JsonElement>(),
    "Elements" to serializer<Elements>(),
    "Transforming" to serializer<Transforming>(),
    "ByContent" to serializer<List<Block>>(),
    "NamedDefault" to PolymorphicSerializer(Animal::class),
    "External" to SpotSerializer,
    "Clashing" to serializer<Clashing>(),
    "Quoted" to serializer<Generic<Double>>(),
    "Validated" to serializer<Validated>(),
    "Times" to serializer<Times>(),
)
