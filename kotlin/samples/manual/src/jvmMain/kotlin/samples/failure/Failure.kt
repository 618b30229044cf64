package samples.failure

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.RouterException
import okhttp3.OkHttpClient
import samples.demo.Article

suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), args[0])
    try {
        site.loadSettled(Page("/articles/9")).data<Article>("routes/article")
    } catch (failure: RouterException) {
        println("${failure.kind}: ${failure.result}")
    }
}
