package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import kotlinx.coroutines.CoroutineDispatcher
import kotlin.coroutines.AbstractCoroutineContextElement
import kotlin.coroutines.CoroutineContext

/**
 * Marks a call whose caller blocks its thread. All threads of the client's own dispatcher may be blocked in that way, so the call
 * starts its requests on [dispatcher], and decodes on the caller's thread.
 */
@InternalTurboStreamApi
public class BlockingCaller(internal val dispatcher: CoroutineDispatcher) : AbstractCoroutineContextElement(Key) {
    @InternalTurboStreamApi
    public companion object Key : CoroutineContext.Key<BlockingCaller>
}
