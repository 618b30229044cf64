package dev.turbostream.store

import dev.turbostream.PromiseState
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job
import kotlinx.coroutines.cancel
import kotlinx.coroutines.delay
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlinx.coroutines.plus
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.runTest
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.minutes

/** Interleaves all that an app and a network do, on virtual time. */
class RandomTest {
    private class Run(seed: Int, private val test: TestScope, private val folder: Folder) {
        private val random = Random(seed)
        private val server = Server().apply {
            user = "user0."
            plan = { Plan(random.nextLong(80), random.nextLong(80), isCut = random.nextInt(8) == 0, isOffline = random.nextInt(10) == 0) }
        }
        private val faults = ArrayList<String>()
        private val screens = LinkedHashMap<Job, () -> PageState<Note>?>()
        private val clearedUsers = ArrayList<String>()
        private var submits = 0
        private var process = newProcess()
        private var store = newStore()

        private fun newProcess(): CoroutineScope = test.backgroundScope + Job(test.backgroundScope.coroutineContext.job)

        private fun newStore() = test.storeOf(server, process) {
            storage = folder.storage()
            freshFor = random.nextInt(3).times(200).milliseconds
            maxMemoryBytes = random.nextLong(4000)
        }

        private fun watch() {
            var last: PageState<Note>? = null
            var newest = -1
            val job = process.launch {
                store.watch(note(random.nextInt(4))).collect { state ->
                    last = state
                    val data = state.data ?: return@collect
                    if (data.version < newest) faults += "version ${data.version} came after $newest"
                    if (data.user in clearedUsers) faults += "${data.user} was shown after the clear"
                    if ((data.later.state as? PromiseState.Rejected)?.error is CancellationException) faults += "a promise was cancelled"
                    newest = data.version
                }
            }
            screens[job] = { last }
        }

        private suspend fun changeUser() {
            val old = server.user!!
            server.user = "user${clearedUsers.size + 1}."
            store.clear()
            clearedUsers += old
        }

        private fun restart() {
            process.cancel()
            screens.clear()
            process = newProcess()
            store = newStore()
        }

        suspend fun step() {
            when (random.nextInt(20)) {
                in 0..5 -> watch()
                in 6..8 -> screens.keys.randomOrNull(random)?.also(screens::remove)?.cancel()
                in 9..11 -> mapOf("id" to "${submits++}").let { process.launch { store.submit(note(0), it) } }
                12 -> store.revalidate()
                13 -> changeUser()
                14 -> restart()
                else -> delay(random.nextLong(100))
            }
            assertEquals(emptyList(), faults)
            val shown = screens.values.mapNotNull { it()?.data?.user }
            assertTrue((shown + folder.text).none { text -> clearedUsers.any { it in text } }, "A cleared user has survived")
            val actions = server.requests.mapNotNull { it.body?.bytes?.decodeToString() }
            assertEquals(actions.distinct(), actions)
        }

        /** Once the network is good, one action brings every screen up to date. */
        suspend fun finish() {
            server.plan = { Plan() }
            delay(1000)
            store.submit(note(0))
            delay(1000)
            for (state in screens.values.map { it()!! }) {
                assertEquals(Triple(server.version, false, null), Triple(state.data?.later?.await(), state.isLoading, state.error))
            }
            assertEquals(emptyList(), store.submissions.value)
            process.cancel()
        }
    }

    @Test
    fun theRulesHoldInEveryOrder() = runTest(timeout = 3.minutes) {
        for (seed in 0..<60) {
            Folder().use { folder ->
                val run = Run(seed, this, folder)
                runCatching {
                    repeat(120) { run.step() }
                    run.finish()
                }.onFailure { throw AssertionError("Seed $seed: $it", it) }
            }
        }
    }
}
