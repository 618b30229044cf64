package dev.turbostream.apple.bridge

import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.produceIn

/** Writes a reply for the handle that asked for it. */
internal typealias Reply = (BridgeHandle) -> String

/** A flow that Swift takes value by value. It has no buffer, so that a value counts as delivered only when Swift has it. */
internal class Watch private constructor(scope: CoroutineScope, replies: Flow<Reply>) {
    private val channel = replies.buffer(Channel.RENDEZVOUS).produceIn(scope)

    suspend fun next(asker: BridgeHandle): String = channel.receive()(asker)

    companion object {
        fun <T> of(scope: CoroutineScope, values: Flow<T>, reply: BridgeHandle.(T) -> String): Watch =
            Watch(scope, values.map { value -> { asker -> asker.reply(value) } })
    }
}
