package dev.turbostream.journeys

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.store.FileStorage
import dev.turbostream.store.Outcome
import dev.turbostream.store.PageState
import dev.turbostream.store.RouterStore
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.serializer
import okhttp3.JavaNetCookieJar
import okhttp3.OkHttpClient
import java.io.File
import java.net.CookieManager
import java.net.URI
import java.util.concurrent.atomic.AtomicInteger
import kotlin.io.path.createTempDirectory
import kotlin.time.TimeSource

/** Opens [path], or with [fields] submits them to the open page. With neither, it starts again as a new device. */
@Serializable
private class Command(val path: String? = null, val fields: Map<String, String>? = null)

/** What is on screen after a command, and what came onto it on the way. [stale] was shown while its page was loading. */
@Serializable
private class Report(
    var path: String = "",
    var page: String? = null,
    var status: Int? = null,
    var team: String? = null,
    var user: String? = null,
    var millis: Long = 0,
    val flashes: MutableList<String> = ArrayList(),
    val shown: MutableList<String> = ArrayList(),
    val stale: MutableList<String> = ArrayList(),
)

@Serializable
private class Shell(val user: String?, val csrf: String, val flash: String?)

private val ROOT = Route<Shell, Unit>("root", Shell.serializer())

private val TEAM = object : Route<String, Unit>("team", serializer()) {
    override val layoutPath = "/team/:team"
}

private fun pageAt(path: String): RoutePage<String, JsonElement> {
    val segments = path.split('/').filter { it.isNotEmpty() }
    val id = when {
        segments.size == 3 -> "tab"
        segments.size == 2 -> "note"
        else -> segments.singleOrNull() ?: "home"
    }
    return RoutePage(Route(id, serializer<String>(), JsonElement.serializer()), segments)
}

/** Has one screen, and goes where redirects lead. It runs on one thread, as an app's screens do. */
private class App(origin: String, folder: File, private val scope: CoroutineScope) {
    private val openCalls = AtomicInteger()
    private val http = OkHttpClient.Builder().cookieJar(JavaNetCookieJar(CookieManager())).addInterceptor { chain ->
        openCalls.incrementAndGet()
        try {
            chain.proceed(chain.request())
        } finally {
            openCalls.decrementAndGet()
        }
    }
    private val store = RouterStore(RouterClient(http.build(), origin), scope) {
        storage = FileStorage(folder.path)
        signInPage = pageAt("/login")
        user(ROOT) { it.user }
        beforeAction { field("csrf", data(ROOT)?.csrf) }
    }
    private var report = Report()
    private var path = "/"
    private var screen: Job? = null
    private val state = MutableStateFlow(PageState<String>())

    init {
        scope.launch(start = CoroutineStart.UNDISPATCHED) { store.updates(ROOT).collect { shell -> shell.flash?.let(report.flashes::add) } }
    }

    suspend fun run(command: Command): Report {
        report = Report()
        val start = TimeSource.Monotonic.markNow()
        if (command.fields == null) open(checkNotNull(command.path)) else submit(command.fields)
        state.first { it.data != null || it.error != null }
        report.millis = start.elapsedNow().inWholeMilliseconds
        awaitQuiet()
        return report.also {
            it.path = path
            it.page = state.value.data
            it.status = ((state.value.error as? RouterException)?.result as? RouteError.Response)?.status
            it.team = if (path.startsWith("/team/")) store.watch(TEAM).first() else null
            it.user = store.watch(ROOT).first()?.user
        }
    }

    private suspend fun submit(fields: Map<String, String>) {
        when (val outcome = store.submit(pageAt(path), fields)) {
            is Outcome.Redirected -> open(outcome.location)
            Outcome.NeedsSignIn -> open(checkNotNull(store.signInRequest.value).location)
            is Outcome.Failed -> throw outcome.error
            else -> Unit
        }
    }

    private fun open(location: String) {
        screen?.cancel()
        path = URI(location).path
        state.value = PageState(isLoading = true)
        screen = scope.launch {
            store.watch(pageAt(path)).collect { next ->
                next.data?.takeIf { it != state.value.data }?.let((if (next.isLoading) report.stale else report.shown)::add)
                val redirect = (next.error as? RouterException)?.result as? Redirect
                if (redirect != null && !next.isLoading) open(redirect.location) else state.value = next
            }
        }
    }

    private suspend fun awaitQuiet() {
        do {
            state.first { !it.isLoading }
            delay(20)
        } while (openCalls.get() > 0 || state.value.isLoading)
    }
}

/** Answers each line of JSON on standard input with one line, for the site at `args[0]`. */
public fun main(args: Array<String>): Unit = runBlocking {
    val json = Json { encodeDefaults = true }
    val folder = createTempDirectory("journeys").toFile()
    var devices = 0
    var app: App? = null
    while (true) {
        val command = json.decodeFromString<Command>(withContext(Dispatchers.IO) { readlnOrNull() } ?: break)
        if (command.path == null && command.fields == null) {
            coroutineContext.cancelChildren()
            app = App(args[0], folder.resolve("${devices++}"), this)
            println("{}")
        } else {
            println(json.encodeToString(checkNotNull(app).run(command)))
        }
    }
    coroutineContext.cancelChildren()
    folder.deleteRecursively()
}
