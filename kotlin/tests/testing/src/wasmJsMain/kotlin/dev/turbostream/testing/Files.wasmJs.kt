package dev.turbostream.testing

@OptIn(ExperimentalWasmJsInterop::class)
public actual fun environment(name: String): String? = js("process.env[name] ?? null")
