package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.isActive
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runCurrent
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertNull
import kotlin.test.assertSame
import kotlin.test.assertTrue

@OptIn(ExperimentalCoroutinesApi::class)
class LifetimeTest {
    private val root = """[{"_1":2,"_3":4},"name","Ada","later",["P",4]]"""
    private var collections = 0
    private var isOpen = false

    /** Emits each frame a second after the one before. */
    private fun frames(vararg frames: String, last: suspend () -> Unit = {}) = flow {
        collections++
        isOpen = true
        try {
            for (frame in frames) {
                emit(frame)
                delay(1000)
            }
            last()
        } finally {
            isOpen = false
        }
    }

    private val DecodeResult<Any?>.later get() = (value as Map<*, *>)["later"] as Deferred<*>

    @Test
    fun aFlowWithNoStatedTypeIsText() = runTest {
        assertEquals("a", decode<String>(flow { emit("[\"a\"]") }).value)
        assertEquals("a", default.decodeIn(this, flow { emit("[\"a\"]") }).value)
        assertEquals("a", default.decodeSettled<String>(flow { emit("[\"a\"]") }))
        assertEquals("a", decode<String>(flowOf("[\"a\"]".encodeToByteArray())).value)
    }

    @Test
    fun rootArrivesWhileAPromiseIsPending() = runTest {
        val result = decode<Map<String, Any?>>(frames(root, "P4:-5"))
        assertEquals("Ada" to 0L, result.value["name"] to currentTime)
        assertFalse(result.later.isCompleted)
        assertEquals(null to 1000L, result.later.await() to currentTime)
        result.done.await()
        assertEquals(1, collections)
        assertFalse(isOpen)
    }

    @Test
    fun enclosingScopeWaitsForTheEndButDecodeInDoesNot() = runTest {
        coroutineScope { decode<Any?>(frames(root, "P4:[1]")) }
        assertEquals(2000, currentTime)
        val scope = this
        coroutineScope { default.decodeIn(scope, frames(root, "P4:[1]")) }
        assertEquals(2000, currentTime)
    }

    @Test
    fun cancellingTheCallerReachesTheUpstream() = runTest {
        lateinit var result: DecodeResult<Any?>
        val caller = launch { result = decode(frames(root) { awaitCancellation() }) }
        runCurrent()
        assertTrue(isOpen)
        caller.cancelAndJoin()
        assertFalse(isOpen)
        assertTrue(result.later.isCancelled && result.done.isCancelled)
    }

    @Test
    fun resultCanBeCancelledOnItsOwn() = runTest {
        val result = decode<Any?>(frames(root) { awaitCancellation() })
        result.cancel()
        assertFailsWith<CancellationException> { result.later.await() }
        assertFalse(isOpen)
        assertTrue(isActive && coroutineContext.job.children.none())
    }

    @Test
    fun givingUpBeforeTheRootLeavesNothingInTheScope() = runTest {
        assertNull(withTimeoutOrNull(10) { default.decodeIn(this@runTest, frames("[") { awaitCancellation() }) })
        runCurrent()
        assertFalse(isOpen)
        assertTrue(coroutineContext.job.children.none())
    }

    @Test
    fun cancelledScopeDoesNotHang() = runTest {
        assertFailsWith<CancellationException> { default.decodeIn(CoroutineScope(Job().apply { cancel() }), frames(root)) }
        assertEquals(0, collections)
    }

    @Test
    fun faultBeforeTheRootThrowsFromTheCall() = runTest {
        assertRefused(Kind.Reference) { decode<Any?>(frames("[[9]]") { awaitCancellation() }) }
        assertFalse(isOpen)
        assertMessage<IllegalStateException>("offline") { decode<Any?>(frames("[") { error("offline") }) }
    }

    @Test
    fun laterFaultFailsDoneAndPromisesButNotTheScope() = runTest {
        val result = decode<Map<String, Any?>>(flowOf("$root\nP4:[oops"))
        val fault = assertRefused(Kind.Syntax) { result.done.await() }
        assertSame(fault, result.later.also { it.join() }.getCompletionExceptionOrNull())
        assertEquals(1 to root.length + 5, fault.frame to fault.offset)
        assertEquals("Ada", result.value["name"])
        decode<Any?>(frames(root) { error("never awaited") })
    }

    @Test
    fun unknownTagInALaterFrameFailsItsPromise() = runTest {
        val result = decode<Any?>(frames(root, """P4:[["Money"]]"""))
        assertEquals(1, assertRefused(Kind.UnknownTag, "\"Money\"", "keepUnknownTags") { result.later.await() }.frame)
    }

    @Test
    fun rejectionThrowsFromAwaitAndDoneCompletes() = runTest {
        val result = decode<Any?>(frames(root, """E4:[["E","no","TypeError"]]"""))
        val error = assertFailsWith<TurboStreamJsError> { result.later.await() }
        assertEquals("no" to "TypeError", error.message to error.jsErrorType)
        result.done.await()
        val plain = decode<Any?>(frames(root, """E4:[[6],7]"""))
        assertEquals(listOf(7), assertFailsWith<TurboStreamJsError> { plain.later.await() }.reason)
    }

    @Test
    fun flowThatNeverSuspendsStillHandsOverTheRoot() = runTest {
        val endless = flow {
            emit(root)
            while (true) emit("")
        }
        decode<Any?>(endless).apply { cancel() }.later.join()
        assertTrue(coroutineContext.job.children.none { it.isActive })
    }
}
