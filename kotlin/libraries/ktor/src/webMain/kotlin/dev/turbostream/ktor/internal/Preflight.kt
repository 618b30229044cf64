package dev.turbostream.ktor.internal

import dev.turbostream.reactrouter.CONTRACT_HEADER
import io.ktor.client.request.HttpRequestBuilder
import io.ktor.http.HttpHeaders
import io.ktor.util.PlatformUtils

/**
 * In a browser, removes the headers that this library adds, and returns whether they asked a cache to check with the server. For
 * another origin they would need a preflight, which React Router does not answer. The fetch option `cache` has the browser add its own.
 */
internal fun HttpRequestBuilder.removePreflightHeaders(): Boolean {
    if (!PlatformUtils.IS_BROWSER) return false
    headers.remove(CONTRACT_HEADER)
    if (headers[HttpHeaders.CacheControl] != "no-cache") return false
    headers.remove(HttpHeaders.CacheControl)
    headers.remove(HttpHeaders.IfNoneMatch)
    return true
}
