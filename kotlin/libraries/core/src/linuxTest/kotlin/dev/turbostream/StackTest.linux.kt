package dev.turbostream

import kotlinx.cinterop.COpaquePointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.StableRef
import kotlinx.cinterop.alloc
import kotlinx.cinterop.asStableRef
import kotlinx.cinterop.memScoped
import kotlinx.cinterop.ptr
import kotlinx.cinterop.staticCFunction
import kotlinx.cinterop.value
import platform.posix.pthread_attr_init
import platform.posix.pthread_attr_setstacksize
import platform.posix.pthread_attr_t
import platform.posix.pthread_create
import platform.posix.pthread_join
import platform.posix.pthread_tVar

@OptIn(ExperimentalForeignApi::class)
actual fun onSmallStack(action: () -> Unit) = memScoped {
    var outcome: Result<Unit>? = null
    val task = StableRef.create { outcome = runCatching(action) }
    val start = staticCFunction<COpaquePointer?, COpaquePointer?> { it.also { it!!.asStableRef<() -> Unit>().get()() } }
    val attributes = alloc<pthread_attr_t>().ptr
    val thread = alloc<pthread_tVar>()
    pthread_attr_init(attributes)
    check(pthread_attr_setstacksize(attributes, 512uL * 1024u) == 0)
    check(pthread_create(thread.ptr, attributes, start, task.asCPointer()) == 0)
    pthread_join(thread.value, null)
    task.dispose()
    outcome!!.getOrThrow()
}
