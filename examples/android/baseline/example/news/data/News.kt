package example.news.data

import example.news.LoginRoute
import example.news.StoriesRoute
import example.news.StoryRoute
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.withContext
import kotlinx.serialization.json.Json
import okhttp3.FormBody
import okhttp3.OkHttpClient
import okhttp3.Request
import okhttp3.RequestBody

/** The app's `News` as it would be over a JSON API. `npm run examples -- android-size` builds it, only to weigh the two APKs. */
class News(private val http: OkHttpClient, private val siteUrl: String, private val saved: SavedStory) {
    private val isSignedOut = MutableStateFlow(false)

    val needsSignIn: StateFlow<Boolean> = isSignedOut

    fun headlines(search: String): Flow<Load<StoriesRoute.Data>> =
        flow<Load<StoriesRoute.Data>> { emit(Load.Ready(call("/stories?q=$search"))) }.catch { emit(Load.Failed(saved.read()?.id)) }

    fun story(id: Long): Flow<Load<StoryRoute.Data>> = flow<Load<StoryRoute.Data>> {
        val story = call<StoryRoute.Data>("/stories/$id")
        emit(Load.Ready(story))
        saved.write(story)
    }.catch { emit(saved.read()?.let { copy -> Load.Ready(copy, isSavedCopy = true) } ?: Load.Failed()) }

    suspend fun signIn(name: String, password: String): Sent =
        Sent.Refused(call<LoginRoute.ActionData>("/login", FormBody.Builder().add("name", name).add("password", password).build()).problem)

    suspend fun comment(storyId: Long, text: String): Sent {
        val answer = runCatching { call<StoryRoute.ActionData>("/stories/$storyId", FormBody.Builder().add("text", text).build()) }
        return answer.fold({ it.problem?.let(Sent::Refused) ?: Sent.Accepted }, { Sent.Failed })
    }

    private suspend inline fun <reified T> call(path: String, form: RequestBody? = null): T = withContext(Dispatchers.IO) {
        http.newCall(Request.Builder().url(siteUrl + path).method(if (form == null) "GET" else "POST", form).build()).execute().use {
            isSignedOut.value = it.code == 401
            Json.decodeFromString(checkNotNull(it.body).string())
        }
    }
}
