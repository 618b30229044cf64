package dev.turbostream.gradle

import java.io.InputStream

internal fun resource(name: String): InputStream = checkNotNull(TurboStreamExtension::class.java.getResourceAsStream(name))
