package dev.turbostream

import dev.turbostream.internal.base.Settings
import dev.turbostream.internal.scan.isBuiltInTag
import kotlinx.serialization.json.Json

/** Makes a format. Typed decoding follows `Json { explicitNulls = false }`: an absent nullable field is null. */
public fun TurboStream(configure: TurboStreamBuilder.() -> Unit): TurboStream = TurboStream(defaultJson(), configure)

internal fun defaultJson(): Json = Json {
    explicitNulls = false
    ignoreUnknownKeys = true
}

/**
 * Makes a format whose typed decoding follows the settings and serializers module of [json], except for
 * `ignoreUnknownKeys`, which is [this format's own][TurboStreamBuilder.ignoreUnknownKeys].
 */
public fun TurboStream(json: Json, configure: TurboStreamBuilder.() -> Unit = {}): TurboStream =
    TurboStream(TurboStreamBuilder(json).apply(configure).build())

/** The settings of a [TurboStream]. */
public class TurboStreamBuilder internal constructor(private val json: Json) {
    private val tags = HashMap<String, (List<Any?>) -> Any?>()
    private val limits = Limits()

    /** Whether a tag without a plugin gives a [JsTagged], rather than an error. False by default. */
    public var keepUnknownTags: Boolean = false

    /**
     * Whether an input may end between frames with promises pending, as a page's first chunk or an aborted render does.
     * Those promises then fail as truncated, and the rest is read. False by default.
     */
    public var allowPartialInput: Boolean = false

    /** Whether typed decoding skips a key that the class lacks. True by default, as loaders return more than a client needs. */
    public var ignoreUnknownKeys: Boolean = true

    /** Whether a null or an unknown enum name gives way to the field's default, as in `Json`. */
    public var coerceInputValues: Boolean = json.configuration.coerceInputValues

    /**
     * Adds a plugin: [read] makes the value for `[name, ...arguments]`, once for each such slot, on the thread that is decoding.
     * If it throws, the input is refused with that exception as the cause.
     *
     * An argument that leads back to the tagged value itself may be kept, but not read inside [read].
     *
     * On Kotlin/Native, a result whose class has no serializer of its own fills a field that is `@Contextual`, or whose
     * serializer's `serialName` is that class's name.
     */
    public fun tag(name: String, read: (arguments: List<Any?>) -> Any?) {
        require(!isBuiltInTag(name)) { "\"$name\" is one of the format's own tags, so no plugin is ever asked for it." }
        tags[name] = read
    }

    /** Changes the bounds on what an input may cost. */
    public fun limits(configure: Limits.() -> Unit) {
        limits.configure()
    }

    internal fun build(): Settings {
        // Kotlin's own empty collections would load a dozen classes on the first call.
        return Settings(typedJson(), limits.validCopy(), HashMap(tags), ArrayList(), keepUnknownTags, allowPartialInput)
    }

    private fun typedJson(): Json {
        val given = json.configuration
        if (given.ignoreUnknownKeys == ignoreUnknownKeys && given.coerceInputValues == coerceInputValues) return json
        return Json(json) {
            ignoreUnknownKeys = this@TurboStreamBuilder.ignoreUnknownKeys
            coerceInputValues = this@TurboStreamBuilder.coerceInputValues
        }
    }
}
