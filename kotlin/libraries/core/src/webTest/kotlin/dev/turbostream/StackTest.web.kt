package dev.turbostream

actual fun onSmallStack(action: () -> Unit) = action()

actual val isDebugNative = false
