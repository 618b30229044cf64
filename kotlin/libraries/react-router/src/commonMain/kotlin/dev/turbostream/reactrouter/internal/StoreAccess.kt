package dev.turbostream.reactrouter.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.ActionResult
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.PageSubmission
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterClient
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Submitted
import dev.turbostream.reactrouter.internal.client.Answer
import dev.turbostream.reactrouter.internal.client.validHeader
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import dev.turbostream.reactrouter.internal.result.ExpectedResult
import dev.turbostream.reactrouter.internal.result.asException
import dev.turbostream.reactrouter.internal.result.resultOrNull
import dev.turbostream.reactrouter.internal.url.routesOf
import kotlinx.coroutines.coroutineScope
import kotlinx.serialization.SerializationException

/** What the store needs of a client, and an app does not: an answer's own bytes, and a way to read them again. */
@InternalTurboStreamApi
public class StoreAccess(private val client: RouterClient) {
    private val session = client.session

    /** The absolute URL of [page]. */
    public fun urlOf(page: Destination<*, *>): String = session.site.pageOf(page).url

    /** Text that is the same for pages that ask for the same bytes, in any process. It may hold secrets. */
    public fun identityOf(page: Destination<*, *>): String =
        listOf(urlOf(page), routesOf(page), page.options.headers.entries).joinToString("\n")

    /** Loads [page] with further [headers], and closes the connection when [read] ends. */
    public suspend fun <R> load(page: Destination<*, *>, headers: Map<String, String>, read: suspend (OpenAnswer) -> R): R =
        coroutineScope {
            val options = page.options.copy(headers = page.options.headers + headers.toList(), keepsBytes = true)
            session.load(this, page, options).use { read(OpenAnswer(it)) }
        }

    /** Sends [submission] with further [fields] and [headers], and waits for its whole answer. */
    public suspend fun <A> submit(submission: PageSubmission<A>, fields: Map<String, String>, headers: Map<String, String>): Submitted<A> =
        coroutineScope {
            val page = submission.page
            val added = headers.filterKeys { page.options.headers[it] == null }.map { (name, value) -> validHeader(name, value) }
            session.submit(this, page, submission.bodyWith(fields), page.options.copy(headers = page.options.headers + added)).use {
                it.awaitSettled()
                page.submitted(it.result as ActionResult)
            }
        }

    /** Runs [decode] where the client decodes. */
    public suspend fun <T> decoding(decode: suspend () -> T): T = client.decoding(decode)

    /** What a load of [page] gives for [result]. */
    public suspend fun <L> dataOf(page: Destination<L, *>, result: RouterResult): L {
        val data = page.loaded(result)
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

/** An option of a page whose data is decoded elsewhere, as Swift's is. It lets the store know whether an answer fits. */
@InternalTurboStreamApi
public interface DataCheck {
    /** Throws what decoding [result] would throw. */
    public suspend fun check(result: RouterResult)
}

/** An answer whose root has arrived. */
@InternalTurboStreamApi
public class OpenAnswer internal constructor(private val answer: Answer) {
    public val result: RouterResult get() = answer.result

    /** Waits for every promise, and returns the whole body, or null if there is none. Throws the fault that cut it off. */
    public suspend fun awaitBytes(): ByteArray? {
        answer.awaitSettled()
        return answer.bytes
    }
}

/** The failure of a load that was redirected, and so has this result in place of its page's. */
@InternalTurboStreamApi
public fun RouterResult.redirectedException(): RouterException =
    (this as? Redirect ?: origin.redirect ?: Redirect(origin, pageUrl.orEmpty(), status = 302)).asException(origin)
