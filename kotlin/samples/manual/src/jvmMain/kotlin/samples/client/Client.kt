package samples.client

import dev.turbostream.ktor.RouterClient
import dev.turbostream.reactrouter.Page
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouteData
import dev.turbostream.reactrouter.RouteError
import io.ktor.client.HttpClient
import io.ktor.client.plugins.cookies.HttpCookies
import kotlinx.serialization.Serializable

@Serializable
class Account(val name: String)

@Serializable
class SignIn(val user: String)

suspend fun main(args: Array<String>) {
    val http = HttpClient { install(HttpCookies) }
    val site = RouterClient(http, args[0])

    when (val result = site.submit(Page("/login"), SignIn("ada"))) {
        is Redirect -> println(site.loadSettled(Page(result.location)).data<Account>("routes/account").name)
        is RouteData -> println("The form says ${result.value}")
        is RouteError -> println("The action failed with $result")
    }
    http.close()
}
