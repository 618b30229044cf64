@file:OptIn(ExperimentalSerializationApi::class)

package dev.turbostream.typed

import dev.turbostream.Box
import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamJsError
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.assertMessage
import dev.turbostream.default
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonContentPolymorphicSerializer
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonTransformingSerializer
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.serializer
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Instant

/** Serializers that apps write themselves. */
class SerializersTest {
    @Serializable class Post(val title: String, val likes: JsPromise<Int>)

    @Serializable data class Title(val title: String)

    @Serializable data class Loose(val count: Int = 0)

    @Serializable enum class Twins { Up, UP }

    private class Unchanged<T>(inner: KSerializer<T>) : JsonTransformingSerializer<T>(inner)

    private object ByContent : JsonContentPolymorphicSerializer<Any>(Any::class) {
        override fun selectDeserializer(element: JsonElement) = if ("likes" in element.jsonObject) Post.serializer() else Title.serializer()
    }

    private class OwnFailure : SerializationException("mine")

    private val root = """[{"_1":2,"_3":4},"title","Hi","likes",["P",4]]"""

    private fun frames(last: String) = flowOf(root, last).onEach { delay(10) }

    @Test
    fun promisesPassThroughSerializersThatReadJson() = runTest {
        for (serializer in listOf(Unchanged(Post.serializer()), ByContent)) {
            assertEquals(3, (default.decodeIn(serializer, this, frames("P4:[3]")).value as Post).likes.await())
            val rejected = default.decodeFromString(serializer, """${root}E4:[["E","no"]]""") as Post
            assertMessage<TurboStreamJsError>("no") { rejected.likes.await() }
        }
        assertEquals(Title("Hi"), default.decodeIn(Unchanged(Title.serializer()), this, frames("P4:[3]")).value)
        assertEquals(Title("Hi"), default.decodeFromString(Unchanged(Title.serializer()), """${root}E4:[["E","no"]]"""))
    }

    @Test
    fun whatCannotPassThroughJsonSaysWhatToDo() = runTest {
        for (content in listOf(serializer<Int>(), serializer<Loose>(), serializer<Map<String, Int>>(), serializer<List<Int>>())) {
            val pending = flowOf("""[{"_1":2},"v",["P",2]]""", "P2:[3]")
            assertMessage<SerializationException>("at $.v", "JsPromise<T>") {
                default.decodeIn(Unchanged(Box.serializer(content)), this, pending)
            }
        }
        assertMessage<SerializationException>("pending promise") { default.decodeIn<JsonElement>(this, frames("P4:[3]")) }
        val date = """[[1],{"_2":3},"v",["D",0]]"""
        assertMessage<SerializationException>("at $[0].v. ", "Instant") {
            default.decodeFromString(ListSerializer(Unchanged(serializer<Box<Long>>())), date)
        }
        assertEquals(0, default.decodeFromString(ListSerializer(Unchanged(serializer<Box<Instant>>())), date)[0].v.epochSeconds)
    }

    @Test
    fun failuresKeepTheirClasses() {
        val failing = object : DeserializationStrategy<Int> {
            override val descriptor = serializer<Int>().descriptor

            override fun deserialize(decoder: Decoder) = throw OwnFailure()
        }
        assertFailsWith<OwnFailure> { default.decodeFromString(failing, "[1]") }
        val missing = assertMessage<MissingFieldException>("at $[0]") { default.decodeFromString<List<Point>>("[[1],{}]") }
        assertEquals("dev.turbostream.typed.Point", missing.serialName)
        assertMessage<MissingFieldException>("x") { default.decodeFromString(SpotSerializer, "[{}]") }
        val anyCase = TurboStream(Json { decodeEnumsCaseInsensitive = true })
        assertMessage<SerializationException>("Up and UP") { anyCase.decodeFromString<Twins>("""["up"]""") }
    }

    @Test
    fun typedArraysFillArraysAndLists() {
        val bytes = """[["SingleFetchClassInstance",1],{"_2":3,"_4":5},"0",1,"1",200]"""
        assertEquals(listOf<Byte>(1, -56), default.decodeFromString<ByteArray>(bytes).toList())
        assertEquals(listOf(1, 200), default.decodeFromString<List<Int>>(bytes))
        assertEquals(listOf<UByte>(1u, 200u), default.decodeFromString<List<UByte>>(bytes))
        assertEquals(mapOf(0 to 1, 1 to 200), default.decodeFromString<Map<Int, Int>>(bytes))
        assertEquals(0, default.decodeFromString<ByteArray>("""[["P",0]]P0:[["SingleFetchClassInstance",2],{}]""").size)
        for (wrong in listOf(bytes.replace("200", "256"), bytes.replace("\"1\"", "\"2\""), "[[1],200]")) {
            assertFailsWith<SerializationException> { default.decodeFromString<ByteArray>(wrong) }
        }
    }

    @Test
    fun partialInputFailsOnlyItsPromises() = runTest {
        assertMessage<TurboStreamSyntaxError>("allowPartialInput", "--partial") { default.parse(root) }
        val partial = TurboStream { allowPartialInput = true }
        val streamed = partial.decodeIn<Post>(this, flowOf(root)).apply { done.await() }.value
        for (post in listOf(streamed, partial.decodeFromString<Post>(root))) {
            assertEquals("Hi" to "truncated", post.title to assertFailsWith<TurboStreamSyntaxError> { post.likes.await() }.kind.id)
        }
        assertMessage<TurboStreamSyntaxError>("inside a frame") { partial.parse("${root}P4:[") }
    }
}
