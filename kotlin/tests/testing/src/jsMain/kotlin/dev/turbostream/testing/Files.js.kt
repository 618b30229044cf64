package dev.turbostream.testing

public actual fun environment(name: String): String? = js("process.env")[name] as String?
