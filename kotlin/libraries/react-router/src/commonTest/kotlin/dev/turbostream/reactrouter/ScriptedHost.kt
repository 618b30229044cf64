package dev.turbostream.reactrouter

import dev.turbostream.testing.obj
import dev.turbostream.testing.routesStream
import dev.turbostream.testing.streamOf
import kotlinx.coroutines.flow.flowOf
import kotlinx.serialization.json.JsonPrimitive
import kotlin.coroutines.EmptyCoroutineContext

const val ORIGIN = "https://example.com"
val ROUTES_STREAM = routesStream("route" to "fine")
val ACTION_STREAM = streamOf(obj("data" to "done"))
const val JSON_PAGE = """<title>Shop</title><script>window.__staticRouterHydrationData={"loaderData":{"route":"page"}}</script>"""
val FROM_ROUTER = "X-Remix-Response" to "yes"

fun streamPage(context: String = """{"ssr":true}""", routeId: String = "route"): String {
    val stream = JsonPrimitive(streamOf(obj("loaderData" to obj(routeId to "page"))))
    return "<script>window.__reactRouterContext = $context;</script>" +
        """<script>window.__reactRouterContext.streamController.enqueue($stream);</script>"""
}

fun response(status: Int, body: String = "", vararg headers: Pair<String, String>) =
    TransportResponse(status, HeaderList(headers.toList()), flowOf(body.encodeToByteArray()))

/** A host that answers by a function, and notes what it was asked. */
class ScriptedHost(var answer: (path: String) -> TransportResponse) : Transport {
    val requests = ArrayList<TransportRequest>()
    val asked: List<String> get() = requests.map { it.toString().replace(ORIGIN, "") }

    override suspend fun send(request: TransportRequest, read: suspend (TransportResponse) -> Unit) {
        requests.add(request)
        read(answer(request.url.removePrefix(ORIGIN)))
    }

    fun client(configure: RouterClientBuilder.() -> Unit = {}) = RouterClient(this, ORIGIN) {
        context = EmptyCoroutineContext
        configure()
    }
}
