package dev.turbostream.internal.reader

import dev.turbostream.DecodeResult
import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.TurboStream
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.serialization.json.Json

// What react-router needs of a format.

@InternalTurboStreamApi
public val TurboStream.json: Json get() = settings.json

/** This format, with [tags] added where it has no plugin of its own. */
@InternalTurboStreamApi
public fun TurboStream.withDefaultTags(tags: Map<String, (List<Any?>) -> Any?>): TurboStream =
    TurboStream(settings.copy(tags = tags + settings.tags))

/** A reader that builds nothing until it is asked. */
@InternalTurboStreamApi
public fun TurboStream.newReader(): StreamReader = StreamReader(settings, isDynamic = false)

@InternalTurboStreamApi
public fun TurboStream.scan(text: String): StreamNode = newReader().readWhole(text)

/** Like `decodeIn`, through [sink], with the root made by [readRoot]. */
@InternalTurboStreamApi
public suspend fun <T> StreamReader.scanIn(
    scope: CoroutineScope,
    flow: Flow<ByteArray>,
    sink: ChunkSink,
    readRoot: (StreamNode) -> T,
): DecodeResult<T> = readIn(scope, flow, { sink.feed(it) }, sink, readRoot)
