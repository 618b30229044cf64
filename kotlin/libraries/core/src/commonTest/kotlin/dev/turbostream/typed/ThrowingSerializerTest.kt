package dev.turbostream.typed

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

class ThrowingSerializerTest {
    @Serializable(with = Unwritten::class)
    data class Money(val cents: Int)

    object Unwritten : KSerializer<Money> {
        override val descriptor = PrimitiveSerialDescriptor("dev.turbostream.typed.ThrowingSerializerTest.Money", PrimitiveKind.INT)

        override fun serialize(encoder: Encoder, value: Money): Unit = TODO()

        override fun deserialize(decoder: Decoder): Money = TODO()
    }

    @Serializable class Order(val price: JsPromise<Money>, val count: JsPromise<Int>)

    @Test
    fun anErrorInAPromisesSerializerFailsOnlyThatPromise() = runTest {
        val frames = flowOf("""[{"_1":2,"_3":4},"price",["P",2],"count",["P",4]]""" + "\n", "P2:[5]\n", "P4:[3]\n")
        val order = TurboStream.Default.decodeIn<Order>(this, frames).value
        assertFailsWith<NotImplementedError> { order.price.await() }
        assertEquals(3, order.count.await())
    }

    @Test
    fun aPluginsValueNeedsNoSerialize() {
        val format = TurboStream { tag("Money") { Money(it[0] as Int) } }
        assertEquals(Money(5), format.decodeFromString<Money>("""[["Money",1],5]"""))
    }
}
