package dev.turbostream.store

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.FakeTransport
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.internal.PageKey
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.reactrouter.submissionOf
import dev.turbostream.store.internal.rules.Answer
import dev.turbostream.store.internal.rules.Copy
import dev.turbostream.store.internal.rules.Effect
import dev.turbostream.store.internal.rules.Ending
import dev.turbostream.store.internal.rules.Event
import dev.turbostream.store.internal.rules.Redirection
import dev.turbostream.store.internal.rules.Rules
import dev.turbostream.store.internal.rules.State
import dev.turbostream.store.internal.rules.Target
import dev.turbostream.store.internal.rules.User
import dev.turbostream.store.internal.rules.VaryKey
import dev.turbostream.store.internal.rules.transition
import kotlinx.coroutines.test.runTest
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFalse
import kotlin.test.assertNull
import kotlin.test.assertSame
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.hours
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Instant

/** Plays the app, the server and the disk against the transition function, with no threads and no time. */
class TransitionTest {
    private class World(seed: Int, private val redirects: Map<String, RouterResult>) {
        private val random = Random(seed)
        private val access = StoreAccess(RouterClient(FakeTransport(), "https://example.com"))
        private val rules = Rules(random.nextInt(2).hours, random.nextLong(5000), "https://example.com/login", hasDisk = true)
        private val now = Instant.fromEpochMilliseconds(0)
        private var state = State()

        /** Each sign-in has a new name. */
        private var user: String? = "user0"
        private var names = 0

        /** Those whom the store has been told of, and then seen leave. */
        private val departed = HashSet<Any?>()
        private val pending = LinkedHashMap<Long, () -> Unit>()
        private val files = HashMap<PageKey, Copy>()
        private val diskEvents = ArrayDeque<Event>()
        private val screens = ArrayList<PageKey>()
        private val submitters = HashMap<Long, Any?>()
        private val outcomes = HashMap<Long, Outcome<*>>()

        private fun send(event: Event) {
            val (next, effects) = transition(rules, state, event)
            if (state.user != next.user && state.user?.id != null) departed += state.user?.id
            state = next
            for (effect in effects) perform(effect)
            val held = state.pages.values.flatMap { listOfNotNull(it.copy, it.failedAnswer) } + files.values
            val users = (held.map { it.answer } + state.layouts.values).map { it.user?.id }
            assertEquals(emptyList(), users.filter { it in departed })
            assertEquals(state.pages.filterValues { it.isIdle }.keys, state.idle.keys)
            assertTrue(state.idleBytes == state.idle.values.sum() && state.idleBytes <= rules.maxMemoryBytes)
        }

        private fun perform(effect: Effect) {
            when (effect) {
                is Effect.StartLoad -> user.let { sender -> pending[effect.id] = { answer(effect, sender) } }

                is Effect.Prepare -> pending[effect.id] = { send(Event.Prepared(effect.id, emptyMap(), emptyMap())) }

                is Effect.Send -> {
                    assertFalse(submitters[effect.id] in departed && effect.submission.page != LOGIN, "An old user's action was sent")
                    pending[effect.id] = { act(effect) }
                }

                is Effect.Cancel -> pending.remove(effect.id)

                is Effect.Deliver -> {
                    assertNull(outcomes.put(effect.id, effect.outcome))
                    pending[effect.id] = { send(Event.CallerLeft(effect.id)) }
                }

                is Effect.Restore -> diskEvents += Event.Restored(effect.key, effect.session, files[effect.key]?.copy(isStale = true), now)

                is Effect.Write -> files[effect.key] = effect.copy

                is Effect.Delete -> files.remove(effect.key)

                Effect.DeleteFiles -> files.clear()

                else -> Unit
            }
        }

        private fun target(page: Destination<*, *>) = Redirection(access.urlOf(page), Target(access.keyOf(page), page))

        private fun answer(load: Effect.StartLoad, sender: String?) {
            // The cookie of an old request is no longer good once its user has left.
            val reader = sender.takeIf { it == user }
            if (random.nextInt(8) == 0) return send(Event.LoadFailed(load.key, load.id, Exception("Offline")))
            val isRefused = reader == null && "/rows" in load.key.url
            val isStopped = isRefused && load.stopsAt != null
            val result = redirects.getValue(if (isStopped) "stopped" else "followed")
            val redirect = if (isStopped) Redirection(access.urlOf(LOGIN), null) else target(LOGIN).takeIf { isRefused }
            val answer = Answer(result, User(reader).takeUnless { isStopped }, VaryKey())
            pending[load.id] = {
                send(Event.StreamEnded(listOfNotNull(load.key, redirect?.target?.key), load.id, 900, Ending.Whole, ByteArray(0)))
            }
            send(Event.Answered(load.key, load.id, answer, 900, now, redirect = redirect))
        }

        private fun act(action: Effect.Send) {
            val page = action.submission.page
            if (page == LOGIN) user = "user${++names}"
            if (page == HOME) user = null
            val redirect = if (user == null && page != HOME) target(LOGIN) else listOf(null, target(ROWS), target(HOME)).random(random)
            send(Event.ActionEnded(action.id, redirect?.let { Outcome.Redirected(it.location) } ?: Outcome.Success(Unit), redirect))
        }

        fun step() {
            val page = listOf(HOME, LOGIN, ROWS, row("a"), row("b")).random(random)
            when (random.nextInt(30)) {
                in 0..3 -> send(Event.Opened(access.keyOf(page).also(screens::add), page, now))

                in 4..6 -> screens.randomOrNull(random)?.let { send(Event.Closed(it.also(screens::remove))) }

                in 7..9 -> {
                    val id = -1L - submitters.size
                    submitters[id] = state.user?.id
                    send(Event.Submitted(id, page.submissionOf(ActionBody.form()), access.keyOf(page)))
                }

                10 -> user = null

                11 -> send(Event.Cleared).also { user = null }

                12 -> send(listOf(Event.Revalidated, Event.SignInDismissed).random(random))

                else -> advance()
            }
        }

        private fun advance() {
            val takesDisk = diskEvents.isNotEmpty() && (pending.isEmpty() || random.nextBoolean())
            if (takesDisk) send(diskEvents.removeFirst()) else pending.remove(pending.keys.randomOrNull(random))?.invoke()
        }

        /** A clear leaves the pages empty until they are asked for, so this asks once. */
        fun finish() {
            send(Event.Revalidated)
            repeat(1000) { advance() }
            assertEquals(emptySet(), pending.keys)
            assertEquals(submitters.keys to emptyList(), outcomes.keys to state.actions)
            assertSame(state.signIn?.request, state.signInRequest)
            for (key in screens) with(state.pages.getValue(key)) { assertTrue(!isLoading && (copy != null || error != null), "$key") }
        }
    }

    @Test
    fun nothingOfAnOldUserSurvivesAndEveryWatcherAndActionEnds() = runTest(timeout = 3.minutes) {
        val fake = FakeTransport().apply { answer("/login", "", routeId = "root") }.apply { redirect("/rows", "/login") }
        val redirects = listOf("followed", "stopped").associateWith { name ->
            RouterClient(fake, "https://example.com") { followRedirects = name == "followed" }.loadSettled(Page("/rows"))
        }
        for (seed in 0..<300) {
            runCatching { World(seed, redirects).apply { repeat(150) { step() } }.finish() }
                .onFailure { throw AssertionError("Seed $seed: $it", it) }
        }
    }
}
