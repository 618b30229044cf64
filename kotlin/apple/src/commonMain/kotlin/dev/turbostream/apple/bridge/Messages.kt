package dev.turbostream.apple.bridge

import dev.turbostream.TurboStream
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable

// What crosses the bridge, as JSON. Bridge.swift has the other side of each.

@Serializable
internal sealed interface Request {
    @Serializable
    @SerialName("connect")
    class Connect(val baseUrl: String, val cookies: String, val idleSeconds: Double, val format: Format, val settings: SiteSettings) :
        Request

    @Serializable
    @SerialName("cookies")
    data object Cookies : Request

    /** Reads the bytes that come with it. */
    @Serializable
    @SerialName("parse")
    class Parse(val format: Format) : Request

    /** Loads, or with a [method] submits. A generated page has a [typed] address in place of a [path]. Swift keeps the body. */
    @Serializable
    @SerialName("send")
    class Send(
        val client: Long,
        val path: String = "",
        val typed: TypedAddress? = null,
        val query: List<List<String>>,
        val headers: Map<String, String>,
        val routes: List<String>,
        val waitsForEnd: Boolean,
        val method: String? = null,
    ) : Request

    @Serializable
    @SerialName("data")
    class Data(val route: String? = null) : Request

    @Serializable
    @SerialName("returnedError")
    class ReturnedError(val route: String? = null) : Request

    @Serializable
    @SerialName("choose")
    class Choose(val typeName: String, val scores: Map<String, Int>) : Request

    /** Waits for the next HTTP request of the call [answer], and makes this handle its exchange. Null when the call needs no more. */
    @Serializable
    @SerialName("nextRequest")
    class NextRequest(val answer: Long) : Request

    @Serializable
    @SerialName("progress")
    data object Progress : Request

    @Serializable
    @SerialName("head")
    class Head(val status: Int, val headers: Map<String, String>) : Request

    /** Waits until the bytes that come with it have been taken. */
    @Serializable
    @SerialName("chunk")
    data object Chunk : Request

    /** Ends an exchange's response, with a [fault] if the network failed. */
    @Serializable
    @SerialName("end")
    class End(val fault: String? = null, val isTimeout: Boolean = false) : Request

    /** Waits until the client has given an exchange up. */
    @Serializable
    @SerialName("released")
    data object Released : Request

    /** Started, it waits for the promise; called, it fails for one that is pending. */
    @Serializable
    @SerialName("promise")
    class Promise(val answer: Long, val index: Int) : Request

    @Serializable
    @SerialName("cancel")
    data object Cancel : Request
}

@Serializable
internal class SiteSettings(
    val style: String? = null,
    val hasDataUrls: Boolean? = null,
    val followsRedirects: Boolean,
    val basename: String? = null,
)

@Serializable
internal class TypedAddress(val route: String, val isIndex: Boolean, val hasData: Boolean, val segments: List<String>, val splat: String)

@Serializable
internal class HttpRequest(val method: String, val url: String, val headers: Map<String, String>)

@Serializable
internal class Format(val limits: Map<String, Int>, val allowsPartialInput: Boolean) {
    fun build(): TurboStream = TurboStream {
        allowPartialInput = allowsPartialInput
        limits {
            val settings =
                listOf(::maxBytes, ::maxPendingPromises, ::maxNumberLength, ::maxDepth, ::maxExpandedValues, ::maxExpansionFactor)
            for (setting in settings) this@Format.limits[setting.name]?.let(setting::set)
        }
    }
}

/** [routes] have data, and is null unless the answer is a page's. */
@Serializable
internal class Summary(
    val url: String?,
    val status: Int?,
    val headers: List<List<String>>,
    val redirect: String?,
    val isRedirectFromHost: Boolean,
    val routes: List<String>?,
    val failedRoutes: List<String>,
)

/** [body] is the JSON that a route threw, or the text of an answer that is not the router's. */
@Serializable
internal class Failure(
    val kind: String,
    val message: String,
    val status: Int? = null,
    val body: String? = null,
    val headers: List<List<String>> = emptyList(),
)
