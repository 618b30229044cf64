package dev.turbostream.typed

import dev.turbostream.TurboStream
import dev.turbostream.testing.projectPath
import dev.turbostream.testing.readBytes
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonBuilder
import kotlinx.serialization.json.JsonNamingStrategy
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.test.Test
import kotlin.test.assertEquals

@OptIn(ExperimentalSerializationApi::class)
class DifferentialTest {
    private val settings = mapOf<String, JsonBuilder.() -> Unit>(
        "plain" to {},
        "strict keys" to { ignoreUnknownKeys = false },
        "implicit nulls" to { explicitNulls = false },
        "coercing" to { coerceInputValues = true },
        "coercing with implicit nulls" to {
            coerceInputValues = true
            explicitNulls = false
        },
        "lenient" to { isLenient = true },
        "lenient and coercing" to {
            isLenient = true
            coerceInputValues = true
        },
        "snake case" to { namingStrategy = JsonNamingStrategy.SnakeCase },
        "other discriminator" to { classDiscriminator = "kind" },
        "no alternative names" to { useAlternativeNames = false },
        "any case" to { decodeEnumsCaseInsensitive = true },
        "array polymorphism" to { useArrayPolymorphism = true },
        "structured keys" to { allowStructuredMapKeys = true },
    )

    @Test
    fun streamsDecodeAsTheirJsonDoes() {
        val lines = readBytes(projectPath("conformance/corpus/differential.jsonl")).decodeToString().trim().lines()
        val accepted = HashSet<String>()
        val refused = HashSet<String>()
        val differences = ArrayList<String>()
        for ((setting, configure) in settings) {
            val json = Json {
                ignoreUnknownKeys = true
                serializersModule = shapesModule
                configure()
            }
            val format = TurboStream(json) { ignoreUnknownKeys = json.configuration.ignoreUnknownKeys }
            for ((shape, text, wire, disguised) in lines.map { Json.decodeFromString<List<String>>(it) }) {
                val serializer = shapes.getValue(shape)
                val expected = runCatching { json.decodeFromString(serializer, text) }
                // Json itself trips over a serializer that does not describe its fields.
                if (shape == "External" && expected.exceptionOrNull() is IndexOutOfBoundsException) continue
                (if (expected.isSuccess) accepted else refused).add(shape)
                val outcomes = listOf(
                    runCatching { format.decodeFromString(serializer, wire) },
                    runCatching { format.decodeFromValue(serializer, format.parse(wire)) },
                ) + listOfNotNull(
                    runCatching { format.decodeFromString(serializer, disguised) }
                        .takeUnless { undefinedMatters(shape, disguised, expected) },
                )
                outcomes.filterNot { agree(expected, it) || isIntended(shape, text, it) }
                    .mapTo(differences) { "$shape ($setting) $text: Json $expected, ours $it" }
            }
        }
        assertEquals("", differences.distinct().take(30).joinToString("\n"))
        assertEquals(shapes.keys, accepted)
        assertEquals(shapes.keys - "Element", refused)
    }

    private fun agree(expected: Result<Any?>, actual: Result<Any?>) = when {
        expected.isFailure -> actual.exceptionOrNull() is SerializationException

        else ->
            actual.isSuccess &&
                expected.getOrNull().let { it == actual.getOrNull() || (it is Arrays && "$it" == "${actual.getOrNull()}") }
    }

    /** An undefined fills a nullable field that Json finds missing, and is one more key to look up among clashing names. */
    private fun undefinedMatters(shape: String, wire: String, expected: Result<Any?>) = ":-7" in wire &&
        (shape == "Clashing" || (shape == "Nullables" && expected.exceptionOrNull() is MissingFieldException))

    private fun isIntended(shape: String, text: String, actual: Result<Any?>) = when (shape) {
        // A Map may have keys of any type here, so an empty object is an empty one; Json refuses the class whatever the input.
        "StructuredKeys" -> text == "{}" && actual.getOrNull() == emptyMap<Point, Int>()

        // Of a field that comes under two names, only the value that counts is read.
        "Renamed" -> {
            val fields = Json.parseToJsonElement(text) as? JsonObject
            val (first, second) = listOf("last", "surname").map { fields?.get(it) }
            first != null && (first as? JsonPrimitive)?.isString != true &&
                (actual.getOrNull() as Renamed?)?.let { JsonPrimitive(it.last) == second } == true
        }

        else -> false
    }
}
