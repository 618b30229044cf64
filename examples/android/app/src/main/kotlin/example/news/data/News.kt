package example.news.data

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.RouterException
import example.news.LoginPage
import example.news.StoriesPage
import example.news.StoriesRoute
import example.news.StoryPage
import example.news.StoryRoute
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.flatMapLatest
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.transform
import kotlinx.serialization.SerializationException
import okhttp3.OkHttpClient

/** All that the app asks of the site. The pages and their data are generated from the site's contract. */
class News(http: OkHttpClient, siteUrl: String, private val saved: SavedStory) {
    private val site = RouterClient(http, siteUrl)
    private val isSignedOut = MutableStateFlow(false)

    val needsSignIn: StateFlow<Boolean> = isSignedOut

    fun headlines(search: String): Flow<Load<StoriesRoute.Data>> =
        site.loadAsFlow(StoriesPage(StoriesRoute.Query(q = search.ifBlank { null })))
            .map { Load.Ready(it) }
            .orElse { Load.Failed(savedStoryId = saved.read()?.id) }

    fun story(id: Long): Flow<Load<StoryRoute.Data>> = site.loadAsFlow(StoryPage(id))
        .transform { story ->
            emit(Load.Ready(story))
            // It is saved at once, in case the reader leaves early, and again with its comments.
            saved.write(story)
            story.comments.forEach { it.awaitResult() }
            saved.write(story)
        }
        .orElse { isOffline ->
            val copy = saved.read()
            if (isOffline && copy?.id == id) Load.Ready(copy, isSavedCopy = true) else Load.Failed()
        }

    suspend fun signIn(name: String, password: String): Sent = sending {
        val answer = site.submit(LoginPage().form(name, password))
        if (answer.redirect == null) return Sent.Refused(answer.data.problem)
        isSignedOut.value = false
        Sent.Accepted
    }

    suspend fun comment(storyId: Long, text: String): Sent = sending {
        val problem = site.submit(StoryPage(storyId).comment(text)).data.problem
        if (problem == null) Sent.Accepted else Sent.Refused(problem)
    }

    /** Gives [fallback] for a load that fails, and loads again after a sign-in. */
    @OptIn(ExperimentalCoroutinesApi::class)
    private fun <T> Flow<Load<T>>.orElse(fallback: suspend (isOffline: Boolean) -> Load<T>): Flow<Load<T>> {
        val attempt = catch { failure ->
            val kind = noteFailure(failure)
            if (kind != RouterException.Kind.Redirect) emit(fallback(kind == RouterException.Kind.Network))
        }
        return isSignedOut.flatMapLatest { if (it) flowOf(Load.Loading) else attempt }
    }

    private inline fun sending(send: () -> Sent): Sent = try {
        send()
    } catch (failure: Exception) {
        noteFailure(failure)
        Sent.Failed
    }

    /** This site redirects only to ask for a sign-in. What is no failure of the site, such as a cancellation, is thrown on. */
    private fun noteFailure(failure: Throwable): RouterException.Kind? {
        if (failure is SerializationException) return null
        if (failure !is RouterException) throw failure
        if (failure.kind == RouterException.Kind.Redirect) isSignedOut.value = true
        return failure.kind
    }
}
