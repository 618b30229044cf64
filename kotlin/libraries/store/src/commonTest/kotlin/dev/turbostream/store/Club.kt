package dev.turbostream.store

import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.PageBuilder
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RoutePage
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.TransportRequest
import dev.turbostream.reactrouter.TransportResponse
import dev.turbostream.testing.Tagged
import dev.turbostream.testing.obj
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flowOf
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.serializer

@Serializable
data class Shell(val user: String? = null, val flash: String? = null)

val SHELL = Route<Shell, Unit>("root", Shell.serializer())

val TEAM = object : Route<String, Unit>("team", String.serializer()) {
    override val layoutPath = "/team/:team"
}

/** A page whose route has the id [route], and text as its data. */
fun page(route: String, vararg segments: String, configure: PageBuilder.() -> Unit = {}) =
    RoutePage(Route(route, String.serializer(), String.serializer()), segments.toList(), configure = configure)

val HOME = page("home")
val LOGIN = page("login", "login")
val ROWS = page("rows", "rows")

fun row(id: String) = page("row", "rows", id)

/** A site with one session, on virtual time. `/rows` is private, and every action redirects. */
class Club : Transport {
    var user: String? = "ada"
    var flash: String? = null
    var refusesTo = "/login?from=rows"
    var hasSecondStep = false
    var delayOf: (String) -> Long = { 10 }
    var revision = 0
    val rows = mutableListOf("a", "b")
    val requests = ArrayList<String>()

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        val path = request.url.removePrefix("https://example.com").substringBefore(".data")
        val line = "${request.method} $path"
        requests += line
        val stream = request.body?.let { act(path, it.bytes.decodeToString()) } ?: load(path)
        delay(delayOf(line))
        read(TransportResponse(200, HeaderList(listOf("X-Remix-Response" to "yes")), flowOf(stream.encodeToByteArray())))
    }

    private fun redirect(to: String, message: String? = flash) = streamOf(obj("redirect" to to)).also { flash = message }

    private fun act(path: String, body: String): String = when {
        path == "/login" && "wrong" in body -> redirect("/login", "Wrong password")
        path == "/login" && hasSecondStep -> redirect("/verify")
        path == "/login" || path == "/verify" -> redirect("/", "Welcome").also { user = body.substringAfter("name=") }
        path == "/join" -> redirect("/login", "Account created")
        path == "/logout" -> redirect("/").also { user = null }
        user == null -> redirect(refusesTo)
        path == "/rows" -> redirect("/rows/$body", "Created").also { rows += body.replace("+", " ") }
        else -> redirect("/rows", "Deleted").also { rows -= path.substringAfterLast('/') }
    }

    private fun load(path: String): String {
        if (path.startsWith("/rows") && user == null) return redirect(refusesTo)
        val root = "root" to obj("data" to obj("user" to user, "flash" to flash))
        val message = flash.also { flash = null }
        val segments = path.split('/').drop(1)
        val routes = when {
            path == "/rows" -> obj("rows" to obj("data" to "$user $rows"))
            segments[0] == "rows" && segments[1] !in rows -> obj("row" to obj("error" to Tagged("ErrorResponse", "No", 404, "")))
            segments[0] == "rows" -> obj("row" to obj("data" to segments[1]))
            segments[0] == "team" -> obj("team" to obj("data" to "${segments[1]} $revision"), "tab" to obj("data" to path))
            else -> obj(segments[0].ifEmpty { "home" } to obj("data" to (message ?: "plain")))
        }
        return streamOf(routes + root)
    }

    fun takeRequests(): List<String> = requests.toList().also { requests.clear() }
}
