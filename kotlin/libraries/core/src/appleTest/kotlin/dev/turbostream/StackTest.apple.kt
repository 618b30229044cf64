package dev.turbostream

import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking

// Apple gives every thread but the first 512 KiB.
actual fun onSmallStack(action: () -> Unit) = runBlocking(Dispatchers.Default) { action() }
