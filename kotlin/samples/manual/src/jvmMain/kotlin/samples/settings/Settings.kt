package samples.settings

import dev.turbostream.TurboStream
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json

@Serializable
data class Money(val cents: Int, val currency: String)

@Serializable
data class Item(val price: Money, val stock: Int = 0)

val format = TurboStream(Json { coerceInputValues = true }) {
    tag("Money") { (cents, currency) -> Money(cents as Int, currency as String) }
    limits { maxBytes = 8 * 1024 * 1024 }
}

fun main() {
    println(format.decodeFromString<Item>("""[{"_1":2,"_5":-5},"price",["Money",3,4],250,"EUR","stock"]"""))
    try {
        format.decodeFromString<List<Item>>("""[[1],{"_2":3},"stock",1.5]""")
    } catch (wrongShape: SerializationException) {
        println(wrongShape.message)
    }
}
