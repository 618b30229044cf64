package dev.turbostream.testing

import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.doubleOrNull
import kotlinx.serialization.json.jsonArray
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.json.jsonPrimitive

/** An input and its expected tagged form. */
public class Case(public val name: String, public val bytes: ByteArray, private val expected: JsonElement) {
    /** The input as text, unless it is no UTF-8. */
    public val text: String? = runCatching { bytes.decodeToString(throwOnInvalidSequence = true) }.getOrNull()
        ?.let { if (bytes.firstOrNull() == 0xEF.toByte() && !it.startsWith('\uFEFF')) "\uFEFF$it" else it }

    public val isValid: Boolean = !isFailure(expected)

    /** Fails unless [taggedForm] is what this case expects. [how] says how the input was fed. */
    public fun check(how: String, taggedForm: String) {
        if (!matches(expected, Json.parseToJsonElement(taggedForm))) {
            throw AssertionError("$name, $how:\nexpected ${expected.toString().take(500)}\n but was ${taggedForm.take(500)}")
        }
    }
}

/** The committed cases whose inputs end in [extension]. */
public fun corpus(extension: String): List<Case> = filesUnder(projectPath("conformance/corpus")).filter { it.endsWith(extension) }.map {
    Case(it.substringAfter("/corpus/"), readBytes(it), readJson(it.removeSuffix(extension) + ".json"))
}

/** The stream of one valid case, such as `typed/date`. */
public fun corpusStream(name: String): ByteArray = readBytes(projectPath("conformance/corpus/valid/$name.data"))

/** The payloads whose names end in [suffix], under the folder that `TURBO_STREAM_PAYLOADS` names; none if it is not set. */
public fun extraPayloads(suffix: String): List<Case> = extraFiles()
    .filter { it.endsWith(suffix) && exists("$it.expected.json") }
    .map { Case(it.substringAfterLast('/'), readBytes(it), readJson("$it.expected.json")) }

/** The small streams that a `cases.json` under that same folder lists. */
public fun extraCases(): List<Case> = extraFiles().filter { it.endsWith("/cases.json") }.flatMap { readJson(it).jsonArray }.map {
    val fields = it.jsonObject
    val wire = fields.getValue("wire").jsonPrimitive.content
    Case(fields.getValue("name").jsonPrimitive.content, wire.encodeToByteArray(), fields.getValue("expect"))
}

private fun extraFiles(): List<String> {
    val folder = environment("TURBO_STREAM_PAYLOADS")
    return if (folder.isNullOrEmpty()) emptyList() else filesUnder(folder)
}

private fun readJson(path: String): JsonElement = Json.parseToJsonElement(readBytes(path).decodeToString())

private fun isFailure(form: JsonElement): Boolean = form is JsonObject && form["t"] == JsonPrimitive("failure")

private fun matches(expected: JsonElement, actual: JsonElement?): Boolean = when (expected) {
    is JsonArray -> actual is JsonArray && expected.size == actual.size && expected.indices.all { matches(expected[it], actual[it]) }

    is JsonObject -> actual is JsonObject && expected.all { matches(it.value, actual[it.key]) } &&
        (isFailure(expected) || expected.size == actual.size)

    is JsonPrimitive -> expected == actual || (expected.number != null && expected.number == (actual as? JsonPrimitive)?.number)
}

private val JsonPrimitive.number: Double? get() = if (isString) null else doubleOrNull
