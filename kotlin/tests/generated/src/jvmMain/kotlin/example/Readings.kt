package example

import dev.turbostream.TurboStream
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.asFlow
import kotlinx.serialization.KSerializer
import kotlinx.serialization.json.Json
import kotlinx.serialization.serializer
import java.io.File

private val json = Json { allowStructuredMapKeys = true }

/**
 * Reads each stream of the file `args[0]` into the generated class that is named with it, with its promises pending as in a load.
 * It prints the result as JSON, once that has been read back to the same, or `failed` and why.
 */
public suspend fun main(args: Array<String>) {
    for ((className, stream) in Json.decodeFromString<List<List<String>>>(File(args[0]).readText())) {
        val serializer = json.serializersModule.serializer(Class.forName(className))
        println(runCatching { readAndWrite(serializer, stream) }.getOrElse { "failed: ${it.message}" })
    }
}

private suspend fun readAndWrite(serializer: KSerializer<Any>, stream: String): String {
    val value = coroutineScope { TurboStream.Default.decodeIn(serializer, this, stream.lines().asFlow()).value }
    awaitPromises(value)
    val text = json.encodeToString(serializer, value)
    check(json.encodeToString(serializer, json.decodeFromString(serializer, text)) == text) { "Json does not read $text back" }
    return text
}
