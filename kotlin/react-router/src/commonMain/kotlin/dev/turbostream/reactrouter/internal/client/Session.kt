package dev.turbostream.reactrouter.internal.client

import dev.turbostream.TurboStream
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Transport
import dev.turbostream.reactrouter.internal.Site
import kotlinx.coroutines.CoroutineScope
import kotlin.concurrent.Volatile
import kotlin.coroutines.CoroutineContext
import kotlin.time.Duration

internal class CallOptions(
    val query: List<Pair<String, String>>,
    val headers: HeaderList,
    val routes: List<String>,
    val forTransport: List<Any>,
    val fromHtml: Boolean,
    val method: String,
)

/** One client's settings, and what it has learned of its site. */
internal class Session(
    val transport: Transport,
    val site: Site,
    val format: TurboStream,
    style: DataUrlStyle?,
    val idleTimeout: Duration,
    val context: CoroutineContext,
) {
    val guesser: DataUrlGuesser = DataUrlGuesser(style)
    val fallback: FallbackCheck = FallbackCheck(site)

    /** Whether the last page that was seen held JSON, as those of a site without `.data` URLs do. */
    @Volatile var servesOnlyPages: Boolean = false

    suspend fun load(scope: CoroutineScope, page: Destination<*, *>): Answer =
        calling(scope, page) { Navigation(it).open(site.pageOf(page)) }

    suspend fun submit(scope: CoroutineScope, page: Destination<*, *>, body: ActionBody): Answer =
        calling(scope, page) { it.callAction(site.pageOf(page, isAction = true), body) }

    /** Only the answer that is returned keeps its connection, however [run] ends. */
    private inline fun calling(scope: CoroutineScope, page: Destination<*, *>, run: (Call) -> Answer): Answer {
        val call = Call(this, scope, page.options)
        var answer: Answer? = null
        try {
            return run(call).also { answer = it }
        } finally {
            call.closeAllBut(answer)
        }
    }
}
