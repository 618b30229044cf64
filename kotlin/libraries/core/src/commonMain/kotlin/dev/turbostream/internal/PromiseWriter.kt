package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.JsPromise
import kotlinx.serialization.KSerializer
import kotlinx.serialization.encoding.Encoder

/** Writes a promise that has no value, which is otherwise refused. A format offers one as the contextual serializer of this type. */
@InternalTurboStreamApi
public interface PromiseWriter {
    public fun <T> write(encoder: Encoder, promise: JsPromise<T>, content: KSerializer<T>)
}
