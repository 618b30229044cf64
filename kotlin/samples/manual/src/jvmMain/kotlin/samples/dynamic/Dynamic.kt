package samples.dynamic

import dev.turbostream.decode
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.flowOf

suspend fun main(): Unit = coroutineScope {
    val chunks = flowOf("""[{"_1":2,"_3":4},"at",["D",0],"later",["P",4]]""", """P4:[["S",6],"a"]""")
    val result = decode<Map<String, Any?>>(chunks)
    println(result.value["at"])
    println((result.value["later"] as Deferred<*>).await())
    result.done.await()
}
