package dev.turbostream.typed

import dev.turbostream.TurboStream
import dev.turbostream.testing.projectPath
import dev.turbostream.testing.readBytes
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonBuilder
import kotlinx.serialization.json.JsonNamingStrategy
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
            for ((shape, text, wire) in lines.map { Json.decodeFromString<List<String>>(it) }) {
                val serializer = shapes.getValue(shape)
                val expected = runCatching { json.decodeFromString(serializer, text) }
                (if (expected.isSuccess) accepted else refused).add(shape)
                val outcomes = listOf(
                    runCatching { format.decodeFromString(serializer, wire) },
                    runCatching { format.decodeFromValue(serializer, format.parse(wire)) },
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

    /** A Map may have keys of any type here, so an empty object is an empty one; Json refuses the class whatever the input. */
    private fun isIntended(shape: String, text: String, actual: Result<Any?>) =
        shape == "StructuredKeys" && text == "{}" && actual.getOrNull() == emptyMap<Point, Int>()
}
