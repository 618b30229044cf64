package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.internal.client.Answer
import dev.turbostream.reactrouter.internal.client.CallOptions
import dev.turbostream.reactrouter.internal.client.validHeader
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import dev.turbostream.reactrouter.internal.result.ExpectedResult
import dev.turbostream.reactrouter.internal.result.asException
import dev.turbostream.reactrouter.internal.result.failedRoute
import dev.turbostream.reactrouter.internal.result.resultOrNull
import dev.turbostream.reactrouter.internal.url.routesOf
import kotlinx.coroutines.coroutineScope
import kotlinx.serialization.SerializationException

/** What the store needs of a client, and an app does not: an answer's own bytes, and a way to read them again. */
@InternalTurboStreamApi
public class StoreAccess(private val client: RouterClient, private val loadOption: Any? = null) {
    private val session = client.session

    /** The absolute URL of [page]. */
    public fun urlOf(page: Destination<*, *>): String = session.site.pageOf(page).url

    /** Throws [IllegalArgumentException] for a page outside the site. */
    public fun keyOf(page: Destination<*, *>): PageKey {
        val sitePage = session.site.pageOf(page)
        val options = page.options.copy(query = emptyList(), routes = routesOf(page), forTransport = requestOptions(page), method = "POST")
        return PageKey(sitePage.canonicalUrl, options, sitePage.url, session.site.basename)
    }

    /** The page that a redirect from [from] to [location] leads to, with the same headers. Null if that is outside the site. */
    public fun targetOf(from: Destination<*, *>, location: String): Page? {
        if (session.site.pageOrNull(location) == null) return null
        return Page(location) {
            for ((name, value) in from.options.headers.entries) header(name, value)
            requestOptions(from).forEach(::option)
            fromHtml = from.options.fromHtml
        }
    }

    private fun requestOptions(page: Destination<*, *>): List<Any> = page.options.forTransport.filter { it !is LocalOption }

    /** The page's own headers, and those that the client would add now. */
    public suspend fun headersOf(page: Destination<*, *>): HeaderList = session.withClientsHeaders(page.options).headers

    /** Whether the client adds a header called [name] to its requests. */
    public fun addsHeader(name: String): Boolean = session.settings.headers.any { it.first.equals(name, ignoreCase = true) }

    /** Loads [page] with just these [headers], and closes the connection when [read] ends. A redirect to [stopsAt] is not followed. */
    public suspend fun <R> load(
        page: Destination<*, *>,
        headers: HeaderList,
        keepsBytes: Boolean,
        stopsAt: String? = null,
        read: suspend (OpenAnswer) -> R,
    ): R = coroutineScope {
        val forTransport = requestOptions(page) + listOfNotNull(loadOption)
        val options = page.options.copy(headers = headers, forTransport = forTransport, keepsBytes = keepsBytes, stopsAt = stopsAt)
        session.load(this, page, options).use { read(OpenAnswer(it)) }
    }

    /** Sends [submission] with further [fields] and [headers], and waits for its whole answer. */
    public suspend fun <A> submit(submission: PageSubmission<A>, fields: Map<String, String>, headers: Map<String, String>): Submitted<A> {
        val options = submission.page.options
        val added = headers.filterKeys { options.headers[it] == null }.map { (name, value) -> validHeader(name, value) }
        return client.submitSettled(submission.page, submission.bodyWith(fields), options.copy(headers = options.headers + added))
    }

    /** Empties the client's stored cookies, if it has any. */
    public suspend fun clearCookies(): Unit = decoding { client.cookies?.clear() }

    /** Runs [decode] where the client decodes. */
    public suspend fun <T> decoding(decode: suspend () -> T): T = client.decoding(decode)

    /** What a screen shows of [page] for [result]. Unlike in a load, a route's error is thrown for a plain page too. */
    public suspend fun <L> dataOf(page: Destination<L, *>, result: RouterResult): L {
        val data = page.loaded(result)
        if (result is RouteError) throw result.asException(null)
        if (result is Routes && result.errors.isNotEmpty()) throw result.failedRoute("The page did not load")
        for (option in page.options.forTransport) if (option is DataCheck) option.check(result)
        return data
    }

    /** Reads the bytes of an answer that came from [pageUrl]. Throws [SerializationException] if they are damaged. */
    public fun reread(bytes: ByteArray, pageUrl: String?, headers: HeaderList): RouterResult {
        val format = session.settings.format
        val origin = Origin(format, pageUrl, pageUrl, status = 200, headers)
        return resultOrNull(format.scanStreamOrPage(listOf(bytes)), origin, ExpectedResult.Page)
            ?: throw SerializationException("It is no answer")
    }
}

/** Equal for pages that ask for the same bytes, whatever class reads them. */
@InternalTurboStreamApi
public class PageKey internal constructor(
    public val url: String,
    private val options: CallOptions,
    private val urlAsGiven: String,
    private val basename: String,
) {
    /** The segments of the path below the basename. */
    public val segments: List<String>
        get() = url.substringAfter("://").substringBefore('?').split('/').drop(1 + basename.count { it == '/' })

    /**
     * Text that is the same for equal keys in any process, and then the text that version 1 of the store's files used, if that differs.
     * It may hold secrets. There is none if a block such as `okHttp { }` may change the request in ways that cannot be seen.
     */
    public val identities: List<String>
        get() = when {
            options.forTransport.isNotEmpty() -> emptyList()
            else -> listOf(url, urlAsGiven).distinct().map { listOf(it, options.routes, options.headers.entries).joinToString("\n") }
        }

    override fun equals(other: Any?): Boolean = other is PageKey && url == other.url && options == other.options

    override fun hashCode(): Int = url.hashCode()

    override fun toString(): String = printable(url.substringBefore('?'), 200)
}

/** An option of a page that does not change what the server is asked. */
@InternalTurboStreamApi
public interface LocalOption

/** An option of a page whose data is decoded elsewhere, as Swift's is. It lets the store know whether an answer fits. */
@InternalTurboStreamApi
public interface DataCheck : LocalOption {
    /** Throws what decoding [result] would throw. */
    public suspend fun check(result: RouterResult)
}

/** An answer whose root has arrived. */
@InternalTurboStreamApi
public class OpenAnswer internal constructor(private val answer: Answer) {
    public val result: RouterResult get() = answer.result

    /** How many bytes have arrived so far. */
    public val size: Int get() = answer.body?.receivedSize ?: 0

    public val hasRejectedPromises: Boolean get() = answer.body?.hasRejectedPromises == true

    /** Waits for every promise. Throws the fault that cut the answer off. */
    public suspend fun awaitSettled(): Unit = answer.awaitSettled()

    /** The whole body of a settled answer that was loaded with `keepsBytes`, or null if it has none. */
    public fun bytes(): ByteArray? = answer.body?.bytes()
}

/** The redirect that a load followed last, or that is its result. Null if there was none. */
@InternalTurboStreamApi
public val RouterResult.lastRedirect: Redirect? get() = this as? Redirect ?: origin.redirect

/** The failure of a load that was redirected, and so has this result in place of its page's. */
@InternalTurboStreamApi
public fun RouterResult.redirectedException(): RouterException = checkNotNull(lastRedirect).asException(origin)
