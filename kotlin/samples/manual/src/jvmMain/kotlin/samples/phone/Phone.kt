package samples.phone

import dev.turbostream.JsPromise
import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportResponse
import kotlinx.coroutines.flow.asFlow
import kotlinx.serialization.Serializable

val phoneFormat = TurboStream { limits { maxBytes = 4 * 1024 * 1024 } }

@Serializable
class Chain(val next: JsPromise<Chain>)

/** Loads answers without end, and prints what ends each. Its test gives it the heap of a phone. */
suspend fun main() {
    val items = listOf("1,", "[],", "{},", "[\"P\",1],").map { item -> sequenceOf("[[1],") + generateSequence { item.repeat(4096) } }
    val references = sequenceOf("[[") + generateSequence { "1,".repeat(4096) }
    val root = """[{"_1":2},"root",{"_3":4},"data",{"_5":6},"next",["P",6]]"""
    val promises = sequenceOf(root) + generateSequence(6) { it + 2 }.map { """P$it:[{"_5":${it + 2}},["P",${it + 2}]]""" }
    for (endless in items + listOf(references, promises)) {
        val server = Transport { _, read -> read(TransportResponse(200, HeaderList(), endless.map { it.encodeToByteArray() }.asFlow())) }
        val site = RouterClient(server, "https://example.com") { format = phoneFormat }
        val outcome = runCatching {
            site.load(Page("/endless")) { routes ->
                var chain = routes.data<Chain>("root")
                while (true) chain = chain.next.await()
            }
        }
        println(outcome.exceptionOrNull()?.message)
    }
}
