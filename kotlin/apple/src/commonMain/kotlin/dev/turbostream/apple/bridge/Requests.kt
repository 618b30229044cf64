package dev.turbostream.apple.bridge

import dev.turbostream.TurboStream
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.json.decodeFromJsonElement
import kotlinx.serialization.json.jsonObject

// What Swift asks, as the cases of BridgeRequest.swift. A request acts on the handle that it is sent to, and a Long is another handle.

/** Swift writes the case of an enum as the only key of an object. */
internal inline fun <reified T> parseRequest(json: String): T {
    val (case, fields) = Json.parseToJsonElement(json).jsonObject.entries.single()
    return Json.decodeFromJsonElement(JsonObject(fields.jsonObject + ("type" to JsonPrimitive(case))))
}

/** A request that is answered at once. */
@Serializable
internal sealed interface Call {
    @Serializable
    @SerialName("connect")
    class Connect(val baseUrl: String, val cookies: String, val idleSeconds: Double, val format: Format, val settings: SiteSettings) : Call

    @Serializable
    @SerialName("cookies")
    data object Cookies : Call

    @Serializable
    @SerialName("clearCookies")
    data object ClearCookies : Call

    /** Reads the bytes that come with it. */
    @Serializable
    @SerialName("parse")
    class Parse(val format: Format) : Call

    /** Reads bytes that need not be a router's answer, as the conformance corpus's, and replies with the reference of their root. */
    @Serializable
    @SerialName("scan")
    data object Scan : Call

    /** Replies with the reference of a route's data, or of an action's. */
    @Serializable
    @SerialName("data")
    class Data(val route: String? = null) : Call

    @Serializable
    @SerialName("returnedError")
    class ReturnedError(val route: String? = null) : Call

    @Serializable
    @SerialName("choose")
    class Choose(val typeName: String, val scores: Map<String, Int>) : Call

    /** Replies with the sizes of the slots that Swift lacks, or null. */
    @Serializable
    @SerialName("newSlots")
    data object NewSlots : Call

    /** Writes those slots into the bytes that come with it. */
    @Serializable
    @SerialName("copySlots")
    data object CopySlots : Call

    /** Replies with the reference of the promise's value, or null while it is pending. */
    @Serializable
    @SerialName("promiseState")
    class PromiseState(val slot: Int) : Call

    @Serializable
    @SerialName("progress")
    data object Progress : Call

    @Serializable
    @SerialName("head")
    class Head(val status: Int, val headers: Map<String, String>) : Call

    /** Ends an exchange's response, with a [fault] if the network failed. */
    @Serializable
    @SerialName("end")
    class End(val fault: NetworkFault? = null) : Call

    @Serializable
    @SerialName("openStore")
    class OpenStore(val client: Long, val settings: StoreSettings) : Call

    /** Swift knows by [dataType] what to decode the page's data as. */
    @Serializable
    @SerialName("watchPage")
    class WatchPage(val store: Long, val page: PageRequest, val dataType: Long) : Call

    @Serializable
    @SerialName("watchLayout")
    class WatchLayout(val store: Long, val route: String) : Call

    @Serializable
    @SerialName("watchSignIn")
    class WatchSignIn(val store: Long) : Call

    @Serializable
    @SerialName("watchUpgrade")
    class WatchUpgrade(val store: Long) : Call

    @Serializable
    @SerialName("dismissSignIn")
    data object DismissSignIn : Call

    @Serializable
    @SerialName("watchCookies")
    class WatchCookies(val client: Long) : Call

    @Serializable
    @SerialName("revalidate")
    data object Revalidate : Call

    /** Ends a check, with a [failure] if the data does not fit. */
    @Serializable
    @SerialName("checked")
    class Checked(val failure: Failure? = null) : Call

    @Serializable
    @SerialName("cancel")
    data object Cancel : Call
}

/** A request whose reply comes later. */
@Serializable
internal sealed interface Wait {
    /** Loads, or submits if the page has a method. Swift keeps the body. */
    @Serializable
    @SerialName("send")
    class Send(val client: Long, val page: PageRequest, val waitsForEnd: Boolean) : Wait

    @Serializable
    @SerialName("promise")
    class Promise(val stream: Long, val slot: Int) : Wait

    /** Makes this handle the next HTTP request of [call], which may also be a store. Null when there will be no more. */
    @Serializable
    @SerialName("nextRequest")
    class NextRequest(val call: Long) : Wait

    /** Waits until the bytes that come with it have been taken. */
    @Serializable
    @SerialName("chunk")
    data object Chunk : Wait

    /** Waits until the client has given an exchange up. */
    @Serializable
    @SerialName("released")
    data object Released : Wait

    /** Takes the next value of a [watch]. This handle gets the stream that the value is in, if any. */
    @Serializable
    @SerialName("next")
    class Next(val watch: Long) : Wait

    /** Makes this handle the next answer of which [store] has to know whether it fits its type. */
    @Serializable
    @SerialName("nextCheck")
    class NextCheck(val store: Long) : Wait

    @Serializable
    @SerialName("submit")
    class Submit(val store: Long, val page: PageRequest) : Wait

    @Serializable
    @SerialName("signOut")
    class SignOut(val store: Long, val page: PageRequest) : Wait

    @Serializable
    @SerialName("clear")
    class Clear(val store: Long) : Wait
}

@Serializable
internal class SiteSettings(
    val style: String? = null,
    val hasDataUrls: Boolean? = null,
    val followsRedirects: Boolean,
    val basename: String? = null,
    val contract: String? = null,
)

@Serializable
internal class StoreSettings(
    val folder: String? = null,
    val maxDiskBytes: Long? = null,
    val maxMemoryBytes: Long? = null,
    val freshSeconds: Double,
    val retry: Boolean,
    val signInPage: PageRequest? = null,
)

@Serializable
internal class NetworkFault(val message: String, val urlErrorCode: Int? = null, val isTimeout: Boolean, val wasSent: Boolean)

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
