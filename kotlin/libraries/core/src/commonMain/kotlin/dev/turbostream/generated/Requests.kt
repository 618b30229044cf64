package dev.turbostream.generated

import dev.turbostream.InternalTurboStreamApi
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.Serializable
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.Json
import kotlinx.serialization.modules.overwriteWith
import kotlinx.serialization.modules.serializersModuleOf

/** Marks a format whose output goes to the server. It lives in the serializers module, which is all that a serializer can see. */
@Serializable
private object RequestMarker

/** This format, for values that are sent to the server. It writes defaults too, as the server knows nothing of them. */
@InternalTurboStreamApi
public fun Json.forRequests(): Json = Json(this) {
    encodeDefaults = true
    serializersModule = serializersModule overwriteWith serializersModuleOf(RequestMarker::class, RequestMarker.serializer())
}

/** A cache can store an enum's unknown entry, but a server would take its placeholder for the user's choice. */
@OptIn(ExperimentalSerializationApi::class)
internal fun Encoder.refuseUnknownEntryInRequest(enumName: String) {
    require(serializersModule.getContextual(RequestMarker::class) == null) {
        "The unknown entry of $enumName cannot be sent, as it does not hold the server's value. Choose a known entry."
    }
}
