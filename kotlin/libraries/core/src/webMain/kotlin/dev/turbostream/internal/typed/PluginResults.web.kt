package dev.turbostream.internal.typed

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.modules.SerializersModule

internal actual fun isOfClass(value: Any, deserializer: DeserializationStrategy<*>, module: SerializersModule): Boolean =
    isAcceptedBySerializer(value, deserializer, module)
