package dev.turbostream

import kotlin.experimental.ExperimentalNativeApi

@OptIn(ExperimentalNativeApi::class)
actual val isDebugNative = Platform.isDebugBinary
