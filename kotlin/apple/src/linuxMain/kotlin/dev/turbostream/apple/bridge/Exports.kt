@file:OptIn(ExperimentalForeignApi::class, ExperimentalNativeApi::class)

package dev.turbostream.apple.bridge

import dev.turbostream.InternalTurboStreamApi
import kotlinx.cinterop.ByteVar
import kotlinx.cinterop.CFunction
import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.CPointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.invoke
import platform.posix.strdup
import kotlin.experimental.ExperimentalNativeApi

// The bridge as the C functions of swift/CTurboStream/turbostream.h, since Linux has no Objective-C.

@InternalTurboStreamApi
@CName("turbostream_open")
public fun openHandle(): Long = SwiftBridge.open()

@InternalTurboStreamApi
@CName("turbostream_close")
public fun closeHandle(handle: Long): Unit = SwiftBridge.close(handle)

@InternalTurboStreamApi
@CName("turbostream_call")
public fun call(handle: Long, request: String, bytes: COpaquePointer?, size: Int): CPointer<ByteVar>? =
    strdup(SwiftBridge.call(handle, request, bytes, size))

@InternalTurboStreamApi
@CName("turbostream_start")
public fun start(
    handle: Long,
    request: String,
    bytes: COpaquePointer?,
    size: Int,
    context: COpaquePointer?,
    reply: CPointer<CFunction<(COpaquePointer?, CPointer<ByteVar>?) -> Unit>>,
): Unit = SwiftBridge.start(handle, request, bytes, size) { reply(context, strdup(it)) }
