package dev.turbostream.store

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Submitted
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.onStart

/** Stands in for the store when its size is measured. It only loads and submits, so that R8 keeps the client and every screen. */
@Suppress("UNUSED_PARAMETER")
class RouterStore(private val site: RouterClient, scope: CoroutineScope, configure: Settings.() -> Unit) {
    val submissions = MutableStateFlow(emptyList<PageSubmission<*>>())
    val needsSignIn = MutableStateFlow(false)

    fun <D> watch(page: Destination<D, *>): Flow<PageState<D>> =
        site.loadAsFlow(page).map { PageState(it) }.onStart { emit(PageState(isLoading = true)) }.catch { emit(PageState(error = it)) }

    fun <D> watch(pages: Flow<Destination<D, *>>): Flow<PageState<D>> = flow { pages.collect { emitAll(watch(it)) } }

    fun <D> updates(route: Route<D, *>): Flow<D> = site.loadAsFlow(Page("/")) { it.data(route) }

    suspend fun <A> submit(submission: PageSubmission<A>): Outcome<A> = outcomeOf { site.submit(submission) }

    suspend fun <A> signOut(page: RoutePage<*, A>): Outcome<A> = outcomeOf { site.submit(page) }

    fun revalidate() = Unit

    private inline fun <A> outcomeOf(submit: () -> Submitted<A>): Outcome<A> =
        runCatching { submit().run { if (redirect == null) Outcome.Rejected(data) else Outcome.Success() } }.getOrElse { Outcome.Failed() }
}

class Settings(var storage: FileStorage, var signInPage: Destination<*, *>) {
    fun beforeAction(prepare: Settings.() -> Unit) = prepare()

    fun header(name: String, value: String?) = name to value

    fun <D> data(route: Route<D, *>): D? = null
}

class FileStorage(val path: String)

class StoredCookies(val path: String)

fun RouterClientBuilder.useCookies(cookies: StoredCookies) = cookies

class BrowserSignIn(store: RouterStore, route: String, private val callbackUrl: String, path: String) {
    fun start() = callbackUrl

    fun isCallback(url: String) = url == callbackUrl

    fun finish(url: String) = url
}

class SignInException : Exception()

val <A> Outcome<A>.data: A? get() = (this as? Outcome.Rejected)?.data

class PageState<out D>(val data: D? = null, val error: Throwable? = null, val isLoading: Boolean = false)

sealed interface Outcome<out A> {
    class Success : Outcome<Nothing>

    class Rejected<A>(val data: A) : Outcome<A>

    class Failed : Outcome<Nothing>
}
