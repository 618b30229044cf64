package dev.turbostream.testing

public actual fun environment(name: String): String? = System.getenv(name)
