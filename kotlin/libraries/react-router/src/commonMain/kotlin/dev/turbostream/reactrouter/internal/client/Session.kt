package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.discovery.Discovery
import dev.turbostream.reactrouter.internal.discovery.SiteKnowledge
import dev.turbostream.reactrouter.internal.url.Site
import dev.turbostream.reactrouter.internal.url.routesOf
import kotlinx.coroutines.CoroutineScope
import kotlin.coroutines.CoroutineContext
import kotlin.time.Duration

/** The settings of one client. Where one is null, the client finds the value out by probing. */
internal class ClientSettings(
    val format: TurboStream,
    val style: DataUrlStyle?,
    val hasDataUrls: Boolean?,
    val basename: String?,
    val followRedirects: Boolean,
    val idleTimeout: Duration,
    val context: CoroutineContext,
    val headers: List<Pair<String, suspend () -> String?>>,
)

/** What all the calls of one client share. */
internal class Session(val transport: Transport, val site: Site, val settings: ClientSettings) {
    private val knowledge = SiteKnowledge()

    /** [options] take the place of the page's own, and already have the client's headers. */
    suspend fun load(scope: CoroutineScope, page: Destination<*, *>, options: CallOptions): Answer =
        Call(this, scope, options).answer { call -> Load(call, Discovery(call, knowledge)).run(site.pageOf(page), routesOf(page)) }

    suspend fun submit(scope: CoroutineScope, page: Destination<*, *>, body: ActionBody, options: CallOptions = page.options): Answer =
        Call(this, scope, withClientsHeaders(options)).answer { call ->
            Submit(Discovery(call, knowledge)).run(site.pageOf(page, isAction = true), body)
        }

    suspend fun withClientsHeaders(options: CallOptions): CallOptions {
        if (settings.headers.isEmpty()) return options
        val added = settings.headers.filter { (name) -> options.headers[name] == null }
            .mapNotNull { (name, value) -> value()?.let { validHeader(name, it) } }
        return options.copy(headers = options.headers + added)
    }
}

/** The messages quote no value, as a header is often a secret. */
internal fun validHeader(name: String, value: String): Pair<String, String> {
    require(name.isNotEmpty() && name.all { it in '!'..'~' && it !in "\"(),/:;<=>?@[\\]{}" }) { "A header's name is not valid." }
    require(value.none { it < ' ' && it != '\t' }) { "The value of the header $name holds a control character." }
    return name to value
}
