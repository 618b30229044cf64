package dev.turbostream.ktor.internal

import io.ktor.client.request.HttpRequestBuilder
import io.ktor.http.HttpHeaders
import io.ktor.util.PlatformUtils

/**
 * In a browser, removes the headers that ask a cache to check with the server, and returns whether there were any. For another
 * origin they would need a preflight, which React Router does not answer. The fetch option `cache` has the browser add its own.
 */
internal fun HttpRequestBuilder.takeRevalidationHeaders(): Boolean {
    if (!PlatformUtils.IS_BROWSER || headers[HttpHeaders.CacheControl] != "no-cache") return false
    headers.remove(HttpHeaders.CacheControl)
    headers.remove(HttpHeaders.IfNoneMatch)
    return true
}
