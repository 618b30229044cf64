package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.url.Site
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update
import kotlin.coroutines.CoroutineContext
import kotlin.time.Duration

/** What a caller has set for one client. A null is for the client to find out. */
internal class ClientSettings(
    val format: TurboStream,
    val style: DataUrlStyle?,
    val hasDataUrls: Boolean?,
    val followRedirects: Boolean,
    val idleTimeout: Duration,
    val context: CoroutineContext,
) {
    /** A caller who has said where the data is gets no request that looks for it elsewhere. */
    val mayProbe: Boolean get() = hasDataUrls == null
}

/** What all the calls of one client share. */
internal class Session(val transport: Transport, val site: Site, val settings: ClientSettings) {
    private val learned = MutableStateFlow(SiteFacts())

    val facts: SiteFacts get() = learned.value

    /** Null while nothing has shown it. */
    val hasDataUrls: Boolean? get() = settings.hasDataUrls ?: facts.hasDataUrls

    fun learnFrom(reply: Reply) {
        learned.update { it.after(reply) }
    }

    suspend fun load(scope: CoroutineScope, page: Destination<*, *>): Answer =
        Call(this, scope, page.options).answer { call -> Load(call).run(site.pageOf(page), site.routesOf(page)) }

    suspend fun submit(scope: CoroutineScope, page: Destination<*, *>, body: ActionBody): Answer =
        Call(this, scope, page.options).answer { call -> Submit(call, site.pageOf(page, isAction = true)).run(body) }
}
