import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.serialization.json.Json
import okhttp3.OkHttpClient
import okhttp3.Request

/** An app that has only OkHttp, Json and coroutines, for telling how much dex the library adds to one. */
fun main(args: Array<String>) = runBlocking {
    val call = OkHttpClient().newCall(Request.Builder().url(args[0]).build())
    flow { emit(withContext(Dispatchers.IO) { call.execute().use { it.body.string() } }) }.collect {
        println(Json.encodeToString(Json.decodeFromString<Article>(it)))
    }
}
