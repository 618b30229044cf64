package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.internal.client.Purpose
import dev.turbostream.reactrouter.internal.client.Reply
import dev.turbostream.reactrouter.internal.client.Request
import dev.turbostream.reactrouter.internal.html.PageTraits
import dev.turbostream.reactrouter.internal.url.SitePage

/**
 * All that a client has learned of its site.
 *
 * @property homeStyle the name to try first for the home page's data.
 * @property folderStyle the same for a page that ends in a slash.
 * @property hasDataUrls null until a reply has shown it.
 * @property mayServeFallback false once the host has refused a path that it lacks.
 */
internal data class SiteFacts(
    val homeStyle: DataUrlStyle = DataUrlStyle.Dot,
    val folderStyle: DataUrlStyle = DataUrlStyle.Dot,
    val hasDataUrls: Boolean? = null,
    val mayServeFallback: Boolean = true,
) {
    fun styleOf(page: SitePage): DataUrlStyle = if (page.isHome) homeStyle else folderStyle

    /** Updates the facts only from a 2xx response, because an error page may come from a proxy. An absent page is the exception. */
    fun after(reply: Reply): SiteFacts = when {
        reply.request.purpose == Purpose.AbsentPage -> if (reply.status == 404) copy(mayServeFallback = false) else this
        reply.status !in 200..299 -> this
        reply is Reply.Page -> afterPage(reply.traits)
        reply is Reply.OtherPage && reply.traits.holdsJson -> copy(hasDataUrls = false)
        reply is Reply.Stream || reply is Reply.RouterRedirect -> afterData(reply.request)
        else -> this
    }

    private fun afterPage(traits: PageTraits): SiteFacts = when {
        traits.holdsJson -> copy(hasDataUrls = false)

        traits.namesFolderData -> copy(homeStyle = DataUrlStyle.ReactRouter8, folderStyle = DataUrlStyle.ReactRouter8, hasDataUrls = null)

        // A page with a stream shows that the site has single fetch, but not that its host serves the data.
        else -> copy(hasDataUrls = null)
    }

    private fun afterData(request: Request): SiteFacts = when {
        request.style == null -> this
        request.purpose == Purpose.Action || request.page.styles.size == 1 -> copy(hasDataUrls = true)
        request.page.isHome -> copy(hasDataUrls = true, homeStyle = request.style)
        else -> copy(hasDataUrls = true, folderStyle = request.style)
    }
}
