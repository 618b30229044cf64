package dev.turbostream.internal.base

import dev.turbostream.DecodePlugin
import dev.turbostream.Limits
import kotlinx.serialization.json.Json

internal data class Settings(
    val json: Json,
    val limits: Limits,
    val tags: Map<String, (List<Any?>) -> Any?>,
    val plugins: List<DecodePlugin>,
    val keepUnknownTags: Boolean,
    val allowPartialInput: Boolean,
)
