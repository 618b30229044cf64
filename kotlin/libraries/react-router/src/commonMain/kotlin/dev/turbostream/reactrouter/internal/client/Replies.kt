package dev.turbostream.reactrouter.internal.client

import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.reactrouter.Redirect
import dev.turbostream.reactrouter.RouterException
import dev.turbostream.reactrouter.internal.result.ExpectedResult
import dev.turbostream.reactrouter.internal.result.NO_ENVELOPE
import dev.turbostream.reactrouter.internal.result.emptyResult
import dev.turbostream.reactrouter.internal.result.resultOrNull
import dev.turbostream.reactrouter.internal.url.Site

/** Decides what came back, from the [head] and from the [body] up to its root. It changes no state. */
internal fun replyOf(site: Site, head: Head, body: Body): Reply {
    val root = body.root
    return when {
        head.isHiddenRedirect -> Reply.NotRouter(head, head.hiddenRedirect())

        head.isInformational -> Reply.NotRouter(head, head.informationalResponse())

        head.hasNoContent -> redirectInHeaders(site, head) ?: Reply.NoContent(head, emptyResult(head.origin, head.asked))

        head.isHttpRedirect -> hostRedirect(site, head)

        body.isPage && head.request.isForHtml && root != null -> routersReply(site, head, body, root)

        body.isPage && (root != null || body.isOtherFormat || head.isForeignError) -> Reply.OtherPage(
            head,
            head.otherPage(body),
            body.traits,
        )

        head.isForeignError -> Reply.NotRouter(head, head.errorStatus(body))

        root != null -> routersReply(site, head, body, root)

        body.isOtherFormat -> Reply.NotRouter(head, head.otherFormat(body))

        else -> Reply.Broken(head, head.brokenBody(checkNotNull(body.fault)))
    }
}

private val Head.asked: ExpectedResult get() = if (request.purpose == Purpose.Action) ExpectedResult.Action else ExpectedResult.Page

private fun routersReply(site: Site, head: Head, body: Body, root: StreamNode): Reply {
    val result = resultOrNull(root, head.origin, head.asked)
    return when {
        result == null -> Reply.NotRouter(head, head.origin.failure(RouterException.Kind.NotRouter, NO_ENVELOPE))
        result is Redirect -> redirectInStream(site, head, result)
        body.isPage -> Reply.Page(head, result, body.traits)
        else -> Reply.Stream(head, result)
    }
}

private fun redirectInStream(site: Site, head: Head, sent: Redirect): Reply {
    // Remix and React Router 7.1 also send Location, which is right even if the caller gave no basename.
    val whole = head.urlIn("Location")
    val target = site.redirectTarget(head.request.page, whole ?: sent.location, lacksBasename = whole == null)
    val redirect = Redirect(head.origin, target, sent.status, sent.revalidate, sent.reload, sent.replace)
    return Reply.RouterRedirect(head, redirect, lacksBasename = whole == null && sent.location.startsWith('/'))
}

private fun redirectInHeaders(site: Site, head: Head): Reply? {
    val location = head.urlIn("X-Remix-Redirect") ?: return null
    val redirect = Redirect(
        head.origin,
        site.redirectTarget(head.request.page, location, lacksBasename = true),
        status = head.headers["X-Remix-Status"]?.toIntOrNull() ?: 302,
        revalidate = head.headers["X-Remix-Revalidate"] != null,
        reload = head.headers["X-Remix-Reload-Document"] != null,
        replace = head.headers["X-Remix-Replace"] != null,
    )
    return Reply.RouterRedirect(head, redirect, lacksBasename = false)
}

private fun hostRedirect(site: Site, head: Head): Reply {
    val location = checkNotNull(head.urlIn("Location"))
    val redirect = Redirect(head.origin, site.redirectTarget(head.request.page, location, lacksBasename = false), head.status)
    return Reply.HostRedirect(head, redirect, leadsToDocument = !location.substringBefore('?').endsWith(".data"))
}

/** Servers write a URL's letters in UTF-8, and some engines read each byte of a header as one character. */
private fun Head.urlIn(header: String): String? {
    val text = headers[header] ?: return null
    if (text.any { it > '\u00FF' }) return text
    val asUtf8 = ByteArray(text.length) { text[it].code.toByte() }.decodeToString()
    return if ('\uFFFD' in asUtf8) text else asUtf8
}
