package dev.turbostream.store

import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.builtins.serializer
import java.io.File
import kotlin.test.Test
import kotlin.test.assertEquals

private val PAGE = RoutePage(Route<String, Unit>("page", String.serializer()), listOf("page"))
private const val LENGTH = 4_000_000

/** Stores one page again and again, each time filled with another letter, and prints a line for each. */
fun main(args: Array<String>) {
    for (letter in generateSequence { 'a'..'z' }.flatten()) {
        runBlocking {
            val fake = FakeTransport().apply { answer(PAGE, letter.toString().repeat(LENGTH)) }
            val store = RouterStore(RouterClient(fake, "https://example.com"), this) { storage = FileStorage(args[0]) }
            store.watch(PAGE).first { !it.isLoading }
        }
        println(letter)
    }
}

class KilledProcessTest {
    @Test
    fun aProcessThatIsKilledWhileItWritesLeavesAWholePage() = Folder().use { folder ->
        val java = File(System.getProperty("java.home"), "bin/java").path
        val command = ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), "${javaClass.name}Kt", "${folder.path}")
        val temporary = File("${folder.path}", "writing.tmp")
        repeat(3) {
            val writer = command.redirectError(ProcessBuilder.Redirect.INHERIT).start()
            try {
                checkNotNull(writer.inputStream.bufferedReader().readLine())
                while (writer.isAlive && temporary.length() == 0L) Thread.yield()
            } finally {
                writer.destroyForcibly().waitFor()
            }
            runBlocking {
                val store = RouterStore(RouterClient(FakeTransport().apply { fail("/page") }, "https://example.com"), this) {
                    storage =
                        folder.storage()
                }
                val text = store.watch(PAGE).first().data!!
                assertEquals(LENGTH to 1, text.length to text.toSet().size)
                coroutineContext.cancelChildren()
            }
        }
    }
}
