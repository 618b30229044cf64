package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.Routes
import dev.turbostream.reactrouter.internal.client.Call
import dev.turbostream.reactrouter.internal.client.Purpose
import dev.turbostream.reactrouter.internal.client.Reply
import dev.turbostream.reactrouter.internal.client.SiteAccess
import dev.turbostream.reactrouter.internal.client.fallbackPage
import dev.turbostream.reactrouter.internal.url.SitePage

/** Finds out what the settings do not state of a site. This package has every probe and every fallback. */
internal class Discovery(private val call: Call, knowledge: SiteKnowledge) : SiteAccess {
    private val requests = LearningRequests(call, knowledge)
    private val dataUrls = DataUrlDiscovery(requests)
    private val site = call.session.site

    override suspend fun fetch(page: SitePage, routes: List<String>): Reply = when {
        call.options.fromHtml -> html(page)
        requests.hasDataUrls == false -> htmlElseData(page, routes)
        else -> dataElseHtml(page, routes)
    }

    override suspend fun follow(moved: Reply.Moved, target: SitePage): Reply? {
        val reply = if (moved.leadsToDocument) document(target) ?: return null else fetch(target, emptyList())
        if (mayLackBasename(moved, reply)) followWithBasename(moved, target)?.let { return it }
        return if (reply is Reply.NoData && !moved.head.isFromLiveRouter) null else reply
    }

    /** A site without data URLs reads a data URL as a page's path. Its redirect was then for that other page, so the load starts again. */
    override suspend fun restartIfMisread(first: Reply, last: Reply): Reply? {
        val wasMisread = first is Reply.HostRedirect && first.request.purpose == Purpose.Data && last.isJsonPage
        if (!wasMisread || !requests.mayProbe) return null
        call.redirect = null
        return html(first.request.page)
    }

    override suspend fun sendAction(page: SitePage, body: ActionBody): Reply = ActionCheck(requests, page).send(body)

    private suspend fun dataElseHtml(page: SitePage, routes: List<String>): Reply {
        val data = dataUrls.fetch(page, routes)
        // A route of a site without data URLs may well crash on a parameter that ends in .data.
        val isOfJsonSite = data.isJsonPage && (!data.isTransientError || data.status == 500)
        val mayHavePage = data is Reply.NoData && (data.status == 404 || isOfJsonSite)
        if (!mayHavePage || !requests.mayProbe) return data
        val html = html(page, lacksData = true)
        // If both fail, report the one that says more. A success in another format says more than a 404.
        val isOtherFormat = html is Reply.NotRouter && html.status == 200
        return if (html !is Reply.NoData || html.isTransientError || html is Reply.Fallback || isOtherFormat) html else data
    }

    /** What was learned may date from before a deploy, so the data URL is tried if the page has no data. */
    private suspend fun htmlElseData(page: SitePage, routes: List<String>): Reply {
        val html = html(page)
        if (html !is Reply.NoData || html.isTransientError || !requests.mayProbe) return html
        val data = dataUrls.fetch(page, routes)
        return if (data is Reply.NoData) html else data
    }

    private suspend fun html(page: SitePage, lacksData: Boolean = false): Reply {
        val reply = requests.html(page)
        val isFallback = reply is Reply.Page && FallbackCheck(requests).isFallback(reply, lacksData)
        return if (isFallback) Reply.Fallback(reply.head, reply.head.fallbackPage(reply.traits)) else reply
    }

    /** Asks for the page's HTML, as a browser would. If the host serves this page itself, its data URL could still reach the router. */
    private suspend fun document(page: SitePage): Reply? {
        val html = html(page)
        val matchesNoRoute = html is Reply.Usable && html.status == 404 && (html.result as? Routes)?.loaderData.isNullOrEmpty()
        if (matchesNoRoute) return null
        if (html !is Reply.NoData) return html
        if (html.isTransientError || call.options.fromHtml || requests.hasDataUrls == false) return null

        // A static host may have a page's data without the page.
        val data = dataUrls.fetch(page, emptyList())
        val isFile = data !is Reply.NoData && data !is Reply.HostRedirect && !data.head.isFromLiveRouter
        return if (isFile) data else null
    }

    private fun mayLackBasename(moved: Reply.Moved, reply: Reply): Boolean {
        val wasNotFound = reply is Reply.NoData || reply.status == 404
        val isBelowBasename = moved is Reply.RouterRedirect && moved.lacksBasename
        return wasNotFound && isBelowBasename && site.basename.isEmpty() && requests.mayProbe
    }

    /** The site may have a basename that the caller did not give. The HTML page's own redirect includes it. */
    private suspend fun followWithBasename(moved: Reply.Moved, tried: SitePage): Reply? {
        val whole = requests.html(moved.request.page) as? Reply.Moved ?: return null
        val target = site.pageOrNull(whole.result.location)
        if (target == null || target.url == tried.url) return null
        call.redirect = whole.result
        return fetch(target, emptyList())
    }
}
