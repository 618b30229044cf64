package dev.turbostream.store.internal

import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.HeaderList
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.Route
import dev.turbostream.reactrouter.RouterResult
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.StoreAccess
import dev.turbostream.store.RouterStoreBuilder
import dev.turbostream.store.internal.disk.hashOf
import dev.turbostream.store.internal.rules.Answer
import dev.turbostream.store.internal.rules.User
import dev.turbostream.store.internal.rules.VaryKey
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive

/** The user of an answer that the setting `user` cannot read. A change to or from it forgets everything, which is the safe side. */
private object UnreadableUser

/** Turns results into answers, and answers into the data of pages and layouts. */
internal class AnswerReader(private val client: StoreAccess, private val settings: RouterStoreBuilder) {
    fun answerOf(result: RouterResult, variant: VaryKey): Answer {
        val setting = settings.user?.takeIf { result is Routes && it.route.id in result.loaderData }
        return Answer(result, setting?.let { User(runCatching { it.idIn(result) }.getOrDefault(UnreadableUser)) }, variant)
    }

    suspend fun <D> dataOf(page: Destination<D, *>, answer: Answer): Result<D> =
        answer.decodeOnce(page) { attempt { client.decoding { client.dataOf(page, answer.result) } } }

    /** Null if the layout refused the user, or its data does not fit. */
    suspend fun <D> dataOf(route: Route<D, *>, answer: Answer?): D? =
        answer?.decodeOnce(route) { attempt { client.decoding { answer.result.data(route) } } }?.getOrNull()

    /** A page's own headers are part of its key, and those that the HTTP client adds cannot be seen. That leaves the client's. */
    fun variantOf(result: RouterResult, sent: HeaderList): VaryKey = variantOf(result.varyNames.filter(client::addsHeader), sent)

    suspend fun isOtherVariant(answer: Answer, page: Destination<*, *>): Boolean =
        answer.variant.headerNames.isNotEmpty() && isOtherVariant(answer, client.headersOf(page))

    fun isOtherVariant(answer: Answer, headers: HeaderList): Boolean = variantOf(answer.variant.headerNames, headers) != answer.variant

    private fun variantOf(names: List<String>, headers: HeaderList): VaryKey =
        if (names.isEmpty()) VaryKey() else VaryKey(names, hashOf(names.joinToString("\n") { headers.getAll(it).toString() }))
}

private val RouterResult.varyNames: List<String> get() = headers.getAll("Vary").flatMap { it.split(',') }.map { it.trim() }

internal val RouterResult.mayBeStored: Boolean
    get() {
        val isForbidden = headers.getAll("Cache-Control").any { it.contains("no-store", ignoreCase = true) } || "*" in varyNames
        return httpStatus == 200 && this !is Redirect && !isForbidden
    }

/** Like `runCatching`, but the coroutine's own cancellation is thrown on. */
internal suspend inline fun <T> attempt(block: () -> T): Result<T> =
    runCatching(block).onFailure { currentCoroutineContext().ensureActive() }
