package dev.turbostream.reactrouter.internal.client

import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.url.SitePage

/** One load, from the page that was asked for through its redirects. */
internal class Load(private val call: Call) {
    private val session = call.session
    private val site = session.site
    private val dataNames = DataNames(call)
    private val trail = RedirectTrail(call.cookies)

    suspend fun run(page: SitePage, routes: List<String>): Reply.Usable {
        val first = fetch(page, routes)
        val last = resolve(first)
        // A site without data URLs takes one for a page whose last segment ends in .data, so that redirect was not this page's.
        val wasMisread = first is Reply.HostRedirect && first.request.purpose == Purpose.Data && last.isJsonPage
        return if (wasMisread && session.settings.mayProbe) startAgainFromHtml(page) else last
    }

    private tailrec suspend fun resolve(reply: Reply): Reply.Usable = when (reply) {
        is Reply.Stream, is Reply.Page, is Reply.NoContent -> reply
        is Reply.Moved -> resolve(follow(reply) ?: return reply)
        is Reply.Miss -> throw reply.failure
        is Reply.Broken -> throw reply.failure
    }

    private suspend fun startAgainFromHtml(page: SitePage): Reply.Usable {
        call.redirect = null
        trail.forget()
        return resolve(html(page))
    }

    private suspend fun fetch(page: SitePage, routes: List<String> = emptyList()): Reply = when {
        call.options.fromHtml -> html(page)
        session.hasDataUrls == false -> htmlElseData(page, routes)
        else -> dataElseHtml(page, routes)
    }

    private suspend fun dataElseHtml(page: SitePage, routes: List<String>): Reply {
        val data = dataNames.fetch(page, routes)
        // A route of a site without data URLs may well crash on a parameter that ends in .data.
        val isOfJsonSite = data.isJsonPage && (!data.isPassing || data.status == 500)
        val mayHavePage = data is Reply.Miss && (data.status == 404 || isOfJsonSite)
        if (!mayHavePage || !session.settings.mayProbe) return data
        val html = html(page, lacksData = true)
        return if (html is Reply.Miss && !html.isPassing && html !is Reply.Fallback) data else html
    }

    /** What was learned may date from before a deploy. */
    private suspend fun htmlElseData(page: SitePage, routes: List<String>): Reply {
        val html = html(page)
        if (html !is Reply.Miss || html.isPassing || !session.settings.mayProbe) return html
        val data = dataNames.fetch(page, routes)
        return if (data is Reply.Miss) html else data
    }

    private suspend fun html(page: SitePage, lacksData: Boolean = false): Reply {
        val reply = call.html(page)
        val isFallback = reply is Reply.Page && FallbackCheck(call).isFallback(reply, lacksData)
        return if (isFallback) Reply.Fallback(reply.head, reply.head.fallbackPage(reply.traits)) else reply
    }

    /** Null when the redirect itself is the answer: it is not to be followed, or it leads out of the site or the router. */
    private suspend fun follow(moved: Reply.Moved): Reply? {
        val target = site.pageOrNull(moved.result.location)
        if (target == null || !session.settings.followRedirects) return null
        trail.add(moved)
        call.redirect = moved.result
        val reply = if (moved.leadsToDocument) document(target) ?: return null else fetch(target)
        if (mayLackBasename(moved, reply)) followWithBasename(moved, target)?.let { return it }
        return if (reply is Reply.Miss && !moved.head.isFromLiveRouter) null else reply
    }

    /** Asks for the page itself, as a browser would: its data URL could reach the router though the page is the host's. */
    private suspend fun document(page: SitePage): Reply? {
        val html = html(page)
        val matchesNoRoute = html is Reply.Usable && html.status == 404 && (html.result as? Routes)?.loaderData.isNullOrEmpty()
        if (matchesNoRoute) return null
        if (html !is Reply.Miss) return html
        if (html.isPassing || call.options.fromHtml || session.hasDataUrls == false) return null

        // A static host may have a page's data without the page.
        val data = dataNames.fetch(page, emptyList())
        val isFile = data !is Reply.Miss && data !is Reply.HostRedirect && !data.head.isFromLiveRouter
        return if (isFile) data else null
    }

    private fun mayLackBasename(moved: Reply.Moved, reply: Reply): Boolean {
        val wasNotFound = reply is Reply.Miss || reply.status == 404
        return wasNotFound && moved is Reply.RouterRedirect && moved.lacksBasename && site.basename.isEmpty() && session.settings.mayProbe
    }

    /** The site may have a basename that the caller did not give. The HTML page's own redirect includes it. */
    private suspend fun followWithBasename(moved: Reply.Moved, tried: SitePage): Reply? {
        val whole = call.html(moved.request.page) as? Reply.Moved ?: return null
        val target = site.pageOrNull(whole.result.location)
        if (target == null || target.url == tried.url) return null
        call.redirect = whole.result
        return fetch(target)
    }
}
