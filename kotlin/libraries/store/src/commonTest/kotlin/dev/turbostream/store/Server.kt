package dev.turbostream.store

import dev.turbostream.JsPromise
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterClientBuilder
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportException
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.testing.Later
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.obj
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.test.TestScope
import kotlinx.coroutines.test.currentTime
import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.files.SystemTemporaryDirectory
import kotlinx.io.readString
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.serializer
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.random.Random
import kotlin.time.Clock
import kotlin.time.Instant

@Serializable
class Note(val user: String, val version: Int, val later: JsPromise<Int>)

val ROOT = Route<String, Unit>("root", String.serializer())
val NOTE = Route("note", Note.serializer(), String.serializer())

fun note(id: Int) = RoutePage(NOTE, listOf("notes", "$id"))

/** How one request goes. [thrown] is a status that the route throws. */
class Plan(
    val rootDelay: Long = 10,
    val promiseDelay: Long = 10,
    val isCut: Boolean = false,
    val isOffline: Boolean = false,
    val rejects: Boolean = false,
    val status: Int = 200,
    val thrown: Int? = null,
    val headers: List<Pair<String, String>> = emptyList(),
)

/** A site on virtual time. Its notes have the user and the version that it had when the request came, and each action raises that. */
class Server : Transport {
    var user: String? = "ada"
    var version = 0
    var plan = { Plan() }
    val requests = ArrayList<TransportRequest>()
    var openConnections = 0
    val loads: Int get() = requests.count { it.method == "GET" }

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        val plan = plan()
        if (plan.isOffline) throw TransportException("Offline", null, isTimeout = false, wasSent = false)
        requests.add(request)
        val isUnchanged = request.headers["If-None-Match"]?.let { it == HeaderList(plan.headers)["ETag"] } == true
        val frames = answerTo(request, plan).trimEnd().lines()
        delay(plan.rootDelay)
        if (plan.isCut && frames.size == 1) throw TransportException("Cut")
        val body = flow {
            emit(frames[0].encodeToByteArray())
            openConnections++
            try {
                if (frames.size > 1) delay(plan.promiseDelay)
            } finally {
                openConnections--
            }
            if (plan.isCut) throw TransportException("Cut")
            for (frame in frames.drop(1)) emit((if (plan.rejects) "E" + frame.drop(1) else frame).encodeToByteArray())
        }
        read(
            TransportResponse(
                if (isUnchanged) 304 else plan.thrown ?: plan.status,
                HeaderList(plan.headers + ("X-Remix-Response" to "yes")),
                body,
            ),
        )
    }

    private fun answerTo(request: TransportRequest, plan: Plan): String {
        val isAction = request.method != "GET"
        val error = plan.thrown?.let { obj("error" to Tagged("ErrorResponse", "No", it, "")) }
        if (isAction && plan.status < 400 && user != null) version++
        return when {
            "/login" in request.url -> if (isAction) streamOf(obj("redirect" to "/notes/1")) else routesStream("root" to "nobody")
            user == null -> streamOf(obj("redirect" to "/login?from=notes"))
            isAction -> streamOf(error ?: obj("data" to "answer"))
            error != null -> streamOf(obj("root" to obj("data" to user), "note" to error))
            else -> routesStream("root" to user, "note" to obj("user" to user, "version" to version, "later" to Later(version)))
        }
    }
}

@OptIn(ExperimentalCoroutinesApi::class)
fun TestScope.storeOf(
    server: Transport,
    scope: CoroutineScope = backgroundScope,
    client: RouterClientBuilder.() -> Unit = {},
    configure: RouterStoreBuilder.() -> Unit = {},
): RouterStore {
    val site = RouterClient(server, "https://example.com") {
        context = EmptyCoroutineContext
        hasDataUrls = true
        style = DataUrlStyle.Dot
        client()
    }
    return RouterStore(site, scope) {
        signInPage = Page("/login")
        clock = object : Clock {
            override fun now() = Instant.fromEpochMilliseconds(currentTime)
        }
        configure()
    }
}

class Folder : AutoCloseable {
    val path = Path(SystemTemporaryDirectory, "turbo-stream-store-${Random.nextLong().toULong()}")

    val files: List<Path> get() = if (SystemFileSystem.exists(path)) SystemFileSystem.list(path).toList() else emptyList()

    val pages: List<Path> get() = files.filter { it.name.endsWith(".page") }

    val text: String get() = files.joinToString { file -> SystemFileSystem.source(file).buffered().use { it.readString() } }

    fun storage(maxBytes: Long = 1_000_000) = FileStorage(path.toString(), maxBytes)

    override fun close() = (files + listOf(path)).forEach { SystemFileSystem.delete(it, mustExist = false) }
}

class Screen<T>(val values: List<T>, val job: Job) {
    val now: T get() = values.last()
}

fun <T> TestScope.open(flow: Flow<T>) = ArrayList<T>().let { seen -> Screen(seen, backgroundScope.launch { flow.collect(seen::add) }) }

suspend fun settle() = delay(1000)

suspend fun <D> TestScope.visit(store: RouterStore, page: Destination<D, *>) = open(store.watch(page)).also {
    settle()
    it.job.cancel()
    settle()
}.now

suspend fun TestScope.visit(store: RouterStore, id: Int) = visit(store, note(id))
