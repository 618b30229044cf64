package dev.turbostream.reactrouter.internal.fake

import dev.turbostream.JsPromise
import dev.turbostream.internal.PromiseWriter
import dev.turbostream.internal.base.appendJsonString
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.updateAndGet
import kotlinx.coroutines.launch
import kotlinx.serialization.KSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.int
import kotlinx.serialization.json.jsonPrimitive
import kotlinx.serialization.modules.SerializersModule

/** In JSON, an object with only this key stands for a promise, by its number. */
private const val PROMISE_KEY = "[FakeTransport promise]"

/** Writes a fake's answers as streams, in which a promise settles when the test settles it. */
internal class FakeStreams(given: Json) {
    private inner class HeldPromise<T>(private val promise: JsPromise<T>, private val content: KSerializer<T>) {
        suspend fun await(): Result<JsonElement> = promise.awaitResult().map { json.encodeToJsonElement(content, it) }
    }

    private inner class Marks :
        KSerializer<PromiseWriter>,
        PromiseWriter {
        override val descriptor: SerialDescriptor = Unit.serializer().descriptor

        override fun <T> write(encoder: Encoder, promise: JsPromise<T>, content: KSerializer<T>) {
            val number = held.updateAndGet { it + HeldPromise(promise, content) }.lastIndex
            encoder.encodeSerializableValue(JsonObject.serializer(), JsonObject(mapOf(PROMISE_KEY to JsonPrimitive(number))))
        }

        override fun serialize(encoder: Encoder, value: PromiseWriter): Unit = throw UnsupportedOperationException()

        override fun deserialize(decoder: Decoder): PromiseWriter = throw UnsupportedOperationException()
    }

    private val held = MutableStateFlow(emptyList<HeldPromise<*>>())

    /** The given format, which also writes the promises that have no value. */
    val json: Json = Json(given) {
        serializersModule = SerializersModule {
            include(given.serializersModule)
            contextual(PromiseWriter::class, Marks())
        }
    }

    fun streamOf(root: JsonElement): Flow<ByteArray> = flow {
        coroutineScope {
            val settled = Channel<Pair<Int, Result<JsonElement>>>(Channel.UNLIMITED)
            var pending = 0
            val frames = FrameWriter { id, number ->
                pending++
                launch { settled.send(id to held.value[number].await()) }
            }
            emit(frames.frameOf(root).encodeToByteArray())
            while (pending > 0) {
                val (id, outcome) = settled.receive()
                pending--
                val frame = outcome.fold({ "P$id:${frames.frameOf(it)}" }, { "E$id:${frames.frameOfError(it.message.orEmpty())}" })
                emit(frame.encodeToByteArray())
            }
        }
    }
}

/** Lays values out as slots, whose numbers go on from frame to frame. */
private class FrameWriter(private val onPromise: (id: Int, number: Int) -> Unit) {
    private var written = 0

    fun frameOf(value: JsonElement): String {
        val slots = arrayListOf(value)
        fun refOf(element: JsonElement): Int {
            slots.add(element)
            return written + slots.lastIndex
        }
        val texts = ArrayList<String>()
        while (texts.size < slots.size) texts += textOf(slots[texts.size], id = written + texts.size, ::refOf)
        written += texts.size
        return texts.joinToString(",", "[", "]\n")
    }

    fun frameOfError(message: String): String {
        written++
        return "[[\"E\",${quoted(message)}]]\n"
    }

    private fun textOf(slot: JsonElement, id: Int, refOf: (JsonElement) -> Int): String = when {
        slot is JsonArray -> slot.joinToString(",", "[", "]") { refOf(it).toString() }

        slot is JsonObject && slot.keys.singleOrNull() == PROMISE_KEY -> {
            onPromise(id, slot.getValue(PROMISE_KEY).jsonPrimitive.int)
            "[\"P\",$id]"
        }

        slot is JsonObject -> slot.entries.joinToString(",", "{", "}") { "\"_${refOf(JsonPrimitive(it.key))}\":${refOf(it.value)}" }

        slot.jsonPrimitive.isString -> quoted(slot.jsonPrimitive.content)

        else -> slot.jsonPrimitive.content
    }

    private fun quoted(text: String): String = buildString { appendJsonString(text) }
}
