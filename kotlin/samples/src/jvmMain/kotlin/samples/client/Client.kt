package samples.client

import dev.turbostream.ktor.ReactRouterClient
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import dev.turbostream.reactrouter.RouterException
import io.ktor.client.HttpClient
import io.ktor.client.plugins.cookies.HttpCookies
import kotlinx.serialization.Serializable

@Serializable
class Account(val name: String)

suspend fun main(args: Array<String>) {
    val http = HttpClient { install(HttpCookies) }
    val site = ReactRouterClient(http, args[0])

    when (val result = site.submit("/login", mapOf("user" to "ada"))) {
        is Redirect -> println(site.loadSettled(result.location).data<Account>("routes/account").name)
        is RouteData -> println("The form says ${result.value}")
        is RouteError -> println("The action failed with $result")
    }
    try {
        site.loadSettled("/articles/9").data<Account>("routes/article")
    } catch (failure: RouterException) {
        println("${failure.kind}: ${failure.result}")
    }
    http.close()
}
