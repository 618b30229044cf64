package dev.turbostream.benchmarks

import dev.turbostream.DecodeResult
import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ReactRouter
import dev.turbostream.testing.chunksOf
import dev.turbostream.testing.projectPath
import dev.turbostream.testing.readBytes
import dev.turbostream.toJsonElement
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flow
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.decodeFromJsonElement
import kotlinx.serialization.serializer
import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.startCoroutine

/** Two ways to do one piece of work. Their results must be equal, unless they work on inputs of different sizes. */
internal class Contest(val ours: () -> Any?, val peer: () -> Any?, val hasEqualResults: Boolean = true)

/** One generated input, as a stream and as the same data in JSON. */
internal class Workload(name: String) {
    val stream: ByteArray = readBytes(projectPath("build/bench/$name.data"))
    val json: ByteArray by lazy { readBytes(projectPath("build/bench/$name.json")) }

    /** As a route's data: in a `.data` answer, and in an HTML page. */
    val answer: ByteArray by lazy { readBytes(projectPath("build/bench/$name.answer")) }
    val page: ByteArray by lazy { readBytes(projectPath("build/bench/$name.html")) }
}

/** The contests whose peers exist on one runtime only. */
internal expect fun platformContest(work: String, input: Workload): Contest

private const val CHUNK_SIZE = 8192

internal val format: TurboStream = TurboStream.Default
internal val rows = serializer<List<Row>>()

/** [name] is `work:workload`. */
internal fun contest(name: String): Contest {
    val (work, workload) = name.split(':')
    val input = Workload(workload)
    return when (work) {
        "typed" -> Contest({ format.decodeFromByteArray(rows, input.stream) }, { Json.decodeFromString(rows, input.json.decodeToString()) })

        "route" -> Contest({ ReactRouter.parse(input.answer).data(rows) }, { Json.decodeFromString(rows, input.json.decodeToString()) })

        "page" -> Contest({ ReactRouter.parse(input.page).data(rows) }, { Json.decodeFromString(rows, input.json.decodeToString()) })

        "partial" -> partial(input)

        "dynamic" -> dynamic(input)

        "tree" -> Contest({
            format.decodeFromByteArray(rows, input.stream)
        }, { Json.decodeFromJsonElement(rows, format.parse(input.stream).toJsonElement()) })

        "promises" -> Contest({ promises(input) }, { Json.decodeFromString<Sooner>(input.json.decodeToString()).items })

        "resolved" -> resolvedNumbers(input)

        "byteFlow" -> input.stream.chunksOf(CHUNK_SIZE).let {
            Contest({ streamed { format.decodeIn(rows, this, it.asFlow()) } }, { format.decodeFromByteArray(rows, input.stream) })
        }

        "textFlow" -> textFlow(input.stream.decodeToString())

        "tenfoldBytes" -> Workload("rows-1MB").let { Contest({ byteByByte(input) }, { byteByByte(it) }, hasEqualResults = false) }

        "tenfoldPromises" -> Workload("promises-200000").let { Contest({ promises(input) }, { promises(it) }, hasEqualResults = false) }

        else -> platformContest(work, input)
    }
}

private fun partial(input: Workload): Contest {
    val heads = serializer<List<RowHead>>()
    val json = Json { ignoreUnknownKeys = true }
    return Contest({ format.decodeFromByteArray(heads, input.stream) }, { json.decodeFromString(heads, input.json.decodeToString()) })
}

private fun dynamic(input: Workload): Contest {
    check(format.parse(input.stream).toJsonElement() == Json.parseToJsonElement(input.json.decodeToString())) { "The trees differ." }
    return Contest({ walk(format.parse(input.stream)) }, { walkJson(Json.parseToJsonElement(input.json.decodeToString())) })
}

private fun textFlow(text: String): Contest {
    val chunks = text.chunked(CHUNK_SIZE)
    return Contest({ streamed { format.decodeIn(rows, this, chunks.asFlow()) } }, { format.decodeFromString(rows, text) })
}

@OptIn(ExperimentalCoroutinesApi::class)
private fun promises(input: Workload): List<Author> =
    streamed { format.decodeIn<Later>(this, input.stream.chunksOf(CHUNK_SIZE).asFlow()) }.items.map { it.deferred.getCompleted() }

@OptIn(ExperimentalCoroutinesApi::class)
private fun resolvedNumbers(input: Workload): Contest {
    val promised = serializer<List<JsPromise<Int>>>()
    val plain = serializer<List<Int>>()
    return Contest(
        { format.decodeFromByteArray(promised, input.stream).sumOf { it.deferred.getCompleted() } },
        { Json.decodeFromString(plain, input.json.decodeToString()).sum() },
    )
}

private fun byteByByte(input: Workload): List<Row> =
    streamed { format.decodeIn(rows, this, flow<ByteArray> { for (byte in input.stream) emit(byteArrayOf(byte)) }) }

/** Kotlin/JS has no `runBlocking`, and these flows never wait. */
private fun <T> streamed(start: suspend CoroutineScope.() -> DecodeResult<T>): T {
    var outcome: Result<T>? = null
    val read = suspend { CoroutineScope(Dispatchers.Unconfined).start().apply { done.await() }.value }
    read.startCoroutine(Continuation(EmptyCoroutineContext) { outcome = it })
    return checkNotNull(outcome).getOrThrow()
}
