package dev.turbostream.apple.bridge

import dev.turbostream.TurboStream
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable

// What crosses the bridge, as JSON. Bridge.swift has the other side of each.

@Serializable
internal sealed interface Request {
    @Serializable
    @SerialName("connect")
    class Connect(val baseUrl: String, val cookies: String, val idleSeconds: Double, val format: Format) : Request

    @Serializable
    @SerialName("cookies")
    data object Cookies : Request

    /** Reads the bytes that come with it. */
    @Serializable
    @SerialName("parse")
    class Parse(val format: Format) : Request

    /** With a [method], it submits the bytes that come with it. */
    @Serializable
    @SerialName("send")
    class Send(
        val client: Long,
        val path: String,
        val query: List<List<String>>,
        val headers: Map<String, String>,
        val routes: List<String>,
        val waitsForEnd: Boolean,
        val method: String? = null,
        val contentType: String = "",
    ) : Request

    @Serializable
    @SerialName("data")
    class Data(val route: String? = null) : Request

    /** Started, it waits for the promise; called, it fails for one that is pending. */
    @Serializable
    @SerialName("promise")
    class Promise(val answer: Long, val index: Int) : Request

    @Serializable
    @SerialName("cancel")
    data object Cancel : Request
}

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
