package dev.turbostream

import java.util.concurrent.FutureTask

actual fun onSmallStack(action: () -> Unit) {
    FutureTask(action).also { Thread(null, it, "small stack", 512 * 1024).start() }.get()
}

actual val isDebugNative = false
