package example

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.reactrouter.ReactRouter
import kotlinx.serialization.KSerializer
import java.io.File
import java.lang.reflect.Modifier

/** Decodes each sample of the batch into its generated class, and prints `ok` or the failure. The batch is there only in a test. */
public suspend fun main() {
    val format = TurboStream { ignoreUnknownKeys = false }
    for (sample in Class.forName("batch.SamplesKt").getMethod("samples").invoke(null) as List<*>) {
        val (file, route, serializer) = sample as Triple<*, *, *>
        val outcome = runCatching {
            val bytes = File(file as String).readBytes()
            val type = serializer as KSerializer<*>
            awaitPromises(
                if (route is String) ReactRouter.parse(bytes, format).data(type, route) else format.decodeFromByteArray(type, bytes),
            )
        }
        println(outcome.exceptionOrNull()?.let { "$file: $it" } ?: "ok")
    }
}

/** A promise's value that does not fit fails only that promise, so each is awaited. */
internal suspend fun awaitPromises(value: Any?) {
    val parts = when {
        value is JsPromise<*> -> listOf(runCatching { value.await() }.getOrElse { it as? TurboStreamJsError ?: throw it })

        value is Map<*, *> -> value.keys.toList() + value.values

        value is Collection<*> -> value

        value == null || value.javaClass.name.substringBefore('.') in listOf("java", "kotlin", "kotlinx", "dev") -> return

        else -> value.javaClass.declaredFields.filterNot {
            Modifier.isStatic(it.modifiers)
        }.map { it.apply { isAccessible = true }.get(value) }
    }
    for (part in parts) awaitPromises(part)
}
