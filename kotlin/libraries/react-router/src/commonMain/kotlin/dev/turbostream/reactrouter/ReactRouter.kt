package dev.turbostream.reactrouter

import dev.turbostream.DecodeResult
import dev.turbostream.TurboStream
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.input.Utf8Input
import dev.turbostream.internal.reader.newReader
import dev.turbostream.internal.reader.scan
import dev.turbostream.internal.reader.scanIn
import dev.turbostream.reactrouter.internal.Origin
import dev.turbostream.reactrouter.internal.html.StreamOrPage
import dev.turbostream.reactrouter.internal.html.scanStreamOrPage
import dev.turbostream.reactrouter.internal.result.openEnvelope
import dev.turbostream.reactrouter.internal.result.withRouterTags
import dev.turbostream.reactrouter.internal.url.Site
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow

/**
 * Reads what a React Router or Remix server answered, whichever HTTP client fetched it: a `.data` response, or an HTML page
 * with a stream, with the JSON of Remix without single fetch, or with that of React Router's data mode.
 *
 * ```
 * val url = ReactRouter.dataUrl("https://example.com", "/articles/1")
 * val article = ReactRouter.parse(URL(url).readBytes()).data<Article>("routes/article")
 * ```
 *
 * The `format` of each call supplies plugins, limits and the settings for typed decoding; the router's own tags are added to it.
 * Each throws [TurboStreamSyntaxError] for a refused input, and [RouterException] for a stream that no router would send.
 */
public object ReactRouter {
    /** Reads a whole response. Its promises have settled, so classes may declare them as plain fields. */
    public fun parse(bytes: ByteArray, format: TurboStream = TurboStream.Default): RouterResult =
        openEnvelope(format.withRouterTags().scanStreamOrPage(listOf(bytes)), Origin(format))

    /** Reads a whole response. Its promises have settled, so classes may declare them as plain fields. */
    public fun parse(text: String, format: TurboStream = TurboStream.Default): RouterResult {
        val isPage = text.firstOrNull { !it.isWhitespace() && it != '\uFEFF' } == '<'
        return if (isPage) parse(Utf8Input().convert(text), format) else openEnvelope(format.withRouterTags().scan(text), Origin(format))
    }

    /** Reads a response as it arrives, and returns when its root has. It lives and fails as [TurboStream.decodeIn] does. */
    public suspend fun decodeIn(
        scope: CoroutineScope,
        flow: Flow<ByteArray>,
        format: TurboStream = TurboStream.Default,
    ): DecodeResult<RouterResult> {
        val reader = format.withRouterTags().newReader()
        return reader.scanIn(scope, flow, StreamOrPage(reader)) { openEnvelope(it, Origin(format)) }
    }

    /**
     * The URL that answers with the data of [page].
     *
     * @param baseUrl the site's origin, followed by its basename if it has one.
     * @param page a path or URL as a browser shows it, escaped or not; the basename may be left out.
     * @param routes the ids of the only loaders to run; empty for all.
     * @throws IllegalArgumentException if [page] lies outside [baseUrl].
     */
    public fun dataUrl(baseUrl: String, page: String, routes: List<String> = emptyList(), style: DataUrlStyle = DataUrlStyle.Dot): String =
        Site(baseUrl).page(page).dataUrl(style, routes)
}

/** Servers name the data of the home page, and of a page that ends in a slash, in different ways. Other pages do not differ. */
public enum class DataUrlStyle {
    /** `/.data`, `/about/.data`, `/app/.data`. Every live server accepts these, but static hosts and some proxies do not. */
    Dot,

    /** `/_root.data`, `/about.data`, and `/app.data` for a basename: Remix 2, and React Router 7 when it is live. */
    Remix,

    /** `/_root.data`, `/about.data`, and `/app/_root.data` for a basename: React Router from 7.3, prerendered too. */
    ReactRouter7,

    /** `/_.data`, `/about/_.data`, `/app/_.data`: React Router 8, and 7.12 or later with its future flag. */
    ReactRouter8,
}
